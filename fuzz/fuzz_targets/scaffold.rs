//! Any page or PCML is refused, or gives Rust that holds nothing but imports, structs and aliases.

#![no_main]

// The command has no library, so its modules are compiled here too.
#[path = "../../cli/src/scaffold"]
mod scaffold {
    pub mod page;
    pub mod pcml;
    pub mod rust;
    pub mod translate;
}

use syn::Item;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let source = String::from_utf8_lossy(input);
    let Ok(mut module) = scaffold::translate::translate(&source, input.len().is_multiple_of(2))
    else {
        return;
    };
    let output = module.to_string();
    assert!(output.chars().all(|char| char == '\n' || !char.is_control()), "{output:?}");
    let checks = output.lines().filter(|line| line.trim_start().starts_with("// CHECK: "));
    assert_eq!(checks.count(), module.check_count(), "{output}");
    let file = syn::parse_file(&output).unwrap_or_else(|error| panic!("{error}\n{output}"));
    let mut names = Vec::new();
    for item in &file.items {
        match item {
            Item::Struct(item) => names.push(item.ident.to_string()),
            Item::Type(item) => names.push(item.ident.to_string()),
            Item::Use(_) => {}
            _ => panic!("{output}"),
        }
    }
    assert!(names.iter().enumerate().all(|(at, name)| !names[..at].contains(name)), "{output}");
    if let Some(last) = names.pop() {
        module.keep_only(&[last]).unwrap();
    }
});
