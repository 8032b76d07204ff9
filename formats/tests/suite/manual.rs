//! No page of the manual escapes the doctests.

#[test]
fn every_page_is_included_somewhere() {
    let includes = [
        include_str!("../../src/manual.rs"),
        include_str!("../../../host/src/manual.rs"),
        include_str!("../../../layout-core/src/lib.rs"),
    ]
    .concat();
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap();
    let names = folder.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let pages: Vec<_> = names.filter(|name| name.split('.').next_back() == Some("md")).collect();
    assert!(!pages.is_empty());
    for page in pages {
        assert!(includes.contains(&format!("/{page}\")]")), "add {page} to formats/src/manual.rs");
    }
}
