//! Makes doctests of the manual's examples. `ibmi-layout` includes `attributes.md` itself, and
//! `ibmi-host` the pages that need it.

#[doc = include_str!("../../docs/apis.md")]
struct Apis;

#[doc = include_str!("../../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../../docs/calls.md")]
struct Calls;

#[doc = include_str!("../../docs/command.md")]
struct Command;

#[doc = include_str!("../../docs/comparison.md")]
struct Comparison;

#[doc = include_str!("../../docs/cookbook.md")]
struct Cookbook;

#[doc = include_str!("../../docs/errors.md")]
struct Errors;

#[doc = include_str!("../../docs/fuzzing.md")]
struct Fuzzing;

#[doc = include_str!("../../docs/performance.md")]
struct Performance;

#[doc = include_str!("../../docs/records.md")]
struct Records;

#[doc = include_str!("../../docs/scaffold.md")]
struct Scaffold;

#[doc = include_str!("../../docs/text.md")]
struct Text;

#[doc = include_str!("../../docs/tutorial.md")]
struct Tutorial;
