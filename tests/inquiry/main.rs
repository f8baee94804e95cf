//! Inquiries, through the public interface.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

mod allocation;
mod drivers;
mod limits;
mod model;
mod postponing;
mod properties;
mod questions;
