//! Programs written against earlier releases, which must compile and pass with every later one.
//!
//! Each release has a module that uses every public item that it added, turbofish forms included. These files are only
//! ever added to: if one stops compiling, mend the library.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

mod first;
mod second;
