//! Compiles scaffolded modules as a user's crate, under rustfmt and pedantic clippy, and decodes
//! buffers with them.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::root;

/// A value, with the name of the innermost field that holds it.
pub type Leaf = (String, String);

pub struct Probe {
    folder: PathBuf,
    main: String,
    calls: Vec<String>,
}

pub fn reference(path: &str) -> PathBuf {
    let folder =
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set");
    Path::new(&folder).join(path)
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths
}

/// What is left of a name when spelling does not count.
pub fn key(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

impl Probe {
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scaffold").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[profile.dev]\ndebug = false\n\
             [dependencies]\nibmi-layout.path = '{}'\n[lints.clippy]\npedantic = 'deny'\n\
             [lints.rust]\nwarnings = 'deny'\n",
            root().join("layout-core").display()
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self { folder, main: String::new(), calls: Vec::new() }
    }

    /// Adds what the command writes for the file. Returns the module's name and its source.
    pub fn add(&mut self, file: &Path) -> (String, String) {
        let name = format!("m{}", key(&file.file_name().unwrap().to_string_lossy()));
        let source = super::scaffold("--docs", fs::read(file).unwrap());
        let path = self.folder.join(format!("src/{name}.rs"));
        fs::write(&path, &source).unwrap();
        for options in ["max_width=100", "use_small_heuristics=Max"] {
            let mut rustfmt = Command::new("rustfmt");
            rustfmt.args([
                "--check",
                "--edition",
                "2024",
                "--config-path",
                "/dev/null",
                "--config",
                options,
            ]);
            succeed(rustfmt.arg(&path));
        }
        writeln!(self.main, "pub mod {name};").unwrap();
        (name, source)
    }

    /// `ty` is named as inside the module. With a `count`, it is a `Vec`.
    pub fn decode(&mut self, module: &str, ty: &str, count: Option<usize>, bytes: &[u8]) {
        let index = self.calls.len();
        fs::write(self.folder.join(format!("src/{index}.bin")), bytes).unwrap();
        let list = count.map(|count| {
            format!(
                "#[derive(IbmiLayout, Debug)] struct All(#[layout(at = 0, count = {count})] {ty});"
            )
        });
        let ty = if list.is_some() { "All" } else { ty };
        self.calls.push(format!(
            "{{ use {module}::*; {} show::<{ty}>(include_bytes!(\"{index}.bin\")); }}",
            list.unwrap_or_default()
        ));
    }

    /// For each buffer, its values or the error.
    pub fn run(self) -> Vec<Result<Vec<Leaf>, String>> {
        let main = format!(
            "{}\n#[allow(clippy::pedantic, unused_imports)] fn main() {{\n\
             use ibmi_layout::{{Char, Codec, Date, FieldType, IbmiLayout, Packed, Time, Timestamp, Zoned, date_format}};\n\
             #[allow(dead_code)] fn show<T: FieldType + std::fmt::Debug>(bytes: &[u8]) {{\n\
             match Codec::default().decode::<T>(bytes) {{\n\
             Ok(value) => println!(\"{{value:#?}}\\n=\"), Err(error) => println!(\"!{{error}}\\n=\") }} }}\n{}\n}}",
            self.main,
            self.calls.join("\n")
        );
        fs::write(self.folder.join("src/main.rs"), main).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["run", "--quiet", "--offline", "--target-dir", "../target"])
            .current_dir(&self.folder);
        // One compilation both lints and builds. The project's own words for clippy do not count.
        fs::write(self.folder.join("clippy.toml"), "").unwrap();
        let output = succeed(cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver"));
        let results = output.split_terminator("\n=\n");
        let results: Vec<_> = results
            .map(|it| {
                it.strip_prefix('!').map_or_else(|| Ok(leaves(it)), |error| Err(error.into()))
            })
            .collect();
        assert_eq!(results.len(), self.calls.len());
        results
    }
}

pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{}\n{text}", String::from_utf8_lossy(&output.stderr));
    text
}

/// From the lines of `{:#?}`.
fn leaves(debug: &str) -> Vec<Leaf> {
    let (mut leaves, mut name) = (Vec::new(), "");
    for line in debug.lines().map(|line| line.trim().trim_end_matches(',')) {
        let field = line.split_once(": ").filter(|_| !line.starts_with('"'));
        let value = field.map_or(line, |(_, value)| value);
        name = field.map_or(name, |(name, _)| name);
        if !value.ends_with(['{', '}', '[', ']', '(', ')']) {
            leaves.push((name.into(), value.trim_matches('"').into()));
        }
    }
    leaves
}
