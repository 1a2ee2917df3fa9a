//! The `roundbench` program.

fn main() -> std::process::ExitCode {
    roundbench::main_with(Vec::new())
}
