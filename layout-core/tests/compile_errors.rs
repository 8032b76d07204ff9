//! Mistakes in a layout, and what the compiler says. `TRYBUILD=overwrite` updates the messages.

#[test]
fn each_mistake_is_reported_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
