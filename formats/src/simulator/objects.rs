//! QUSROBJD.

use ibmi_layout::{Char, QualifiedName};

use super::retrieval::is_in;
use super::{Answer, Simulator};
use crate::call::ProgramCall;

pub(super) fn qusrobjd(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let (len, format) = system.retrieval(call)?;
    let (asked, object_type): (QualifiedName, Char<10>) =
        (system.argument(call, 3)?, system.argument(call, 4)?);
    let found = system.objects.iter().find(|object| {
        (&object.object_name, &object.object_type) == (&asked.name, &object_type)
            && is_in(&asked, &object.object_library_name)
    });
    let missing = || system.failure_naming("CPF9801", &[&asked.name, &asked.library]);
    let mut object = found.ok_or_else(missing)?.clone();
    object.return_library = object.object_library_name.clone();
    match format.as_str() {
        "OBJD0100" => system.fill(&object.base.base.base, len),
        "OBJD0200" => system.fill(&object.base.base, len),
        "OBJD0300" => system.fill(&object.base, len),
        "OBJD0400" => system.fill(&object, len),
        other => Err(system.unknown_format(other)),
    }
}
