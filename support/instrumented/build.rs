//! Switches `heap::instruments` on. A cargo feature would be part of the published interface.

fn main() {
    println!("cargo::rustc-cfg=unitopsort_instrumented");
    println!("cargo::rerun-if-changed=build.rs");
}
