//! The `cwn` program.

fn main() -> std::process::ExitCode {
    cwn_cli::run()
}
