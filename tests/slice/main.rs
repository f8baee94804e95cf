//! `static_sorter!` and `unitopsort::slice`, through the public interface.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

mod calls;
mod checker;
mod fixed;
mod items;
mod runtime;
mod select;
