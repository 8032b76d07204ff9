//! QUSLOBJ, from the same objects as QUSROBJD.

use alloc::string::ToString;
use alloc::vec::Vec;

use ibmi_layout::{Char, Cyymmddhhmmss, Dts, QualifiedName};

use super::retrieval::is_in;
use super::{Answer, Simulator, matches};
use crate::call::ProgramCall;
use crate::quslobj::{Objl0100, Objl0200, Objl0300, Objl0400};
use crate::qusrobjd::Objd0400;

pub(super) fn quslobj(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let (space, format) = (system.space_in(call)?, system.argument::<Char<8>>(call, 1)?);
    let (asked, object_type): (QualifiedName, Char<10>) =
        (system.argument(call, 2)?, system.argument(call, 3)?);
    let takes_library = |library: &str| asked.library.starts_with('*') || is_in(&asked, library);
    let knows_library = |object: &Objd0400| {
        takes_library(&object.object_library_name)
            || object.object_type == "*LIB" && object.object_name == asked.library
    };
    if !asked.library.starts_with('*') && !system.objects.iter().any(knows_library) {
        return Err(system.failure_about::<10>("CPF9810", &asked.library));
    }
    let objects = system.objects.iter().filter(|object| {
        matches(&asked.name, &object.object_name)
            && takes_library(&object.object_library_name)
            && matches(&object_type, &object.object_type)
    });
    let codec = system.codec;
    let entries = match format.as_str() {
        "OBJL0100" => codec.encode_entries(&objects.map(named).collect::<Vec<_>>()),
        "OBJL0200" => codec.encode_entries(&objects.map(with_text).collect::<Vec<_>>()),
        "OBJL0300" => codec.encode_entries(&objects.map(with_owner).collect::<Vec<_>>()),
        "OBJL0400" => codec.encode_entries(&objects.map(with_origin).collect::<Vec<_>>()),
        other => return Err(system.unknown_format(other)),
    };
    system.leave_list(space, [call.program(), &format], &entries?)
}

/// `None` also for a time that a timestamp cannot hold.
fn timestamp(time: Option<Cyymmddhhmmss>) -> Option<Dts> {
    time?.to_string().parse().ok()
}

fn named(object: &Objd0400) -> Objl0100 {
    Objl0100 {
        object_name_used: object.object_name.clone(),
        object_library_name_used: object.object_library_name.clone(),
        object_type_used: object.object_type.clone(),
    }
}

fn with_text(object: &Objd0400) -> Objl0200 {
    Objl0200 {
        base: named(object),
        information_status: Char::default(),
        extended_object_attribute: object.extended_object_attribute.clone(),
        text_description: object.text_description.clone(),
        user_defined_attribute: object.user_defined_attribute.clone(),
    }
}

fn with_owner(object: &Objd0400) -> Objl0300 {
    Objl0300 {
        base: with_text(object),
        object_asp_number: object.object_asp_number,
        object_owner: object.object_owner.clone(),
        object_domain: object.object_domain.clone(),
        creation_date_and_time: timestamp(object.creation_date_and_time),
        change_date_and_time: timestamp(object.object_change_date_and_time),
        storage: object.storage.clone(),
        object_compression_status: object.object_compression_status.clone(),
        allow_change_by_program: object.allow_change_by_program.clone(),
        changed_by_program: object.changed_by_program.clone(),
        object_auditing_value: object.object_auditing_value.clone(),
        digitally_signed: object.digitally_signed.clone(),
        digitally_signed_by_system_trusted_source: object
            .digitally_signed_by_system_trusted_source
            .clone(),
        digitally_signed_more_than_once: object.digitally_signed_more_than_once.clone(),
        library_asp_number: object.library_asp_number,
    }
}

fn with_origin(object: &Objd0400) -> Objl0400 {
    Objl0400 {
        base: with_owner(object),
        source_file: object.source_file.clone(),
        source_file_member_name: object.source_file_member_name.clone(),
        source_file_updated_date_and_time: object.source_file_updated_date_and_time,
        creators_user_profile: object.creators_user_profile.clone(),
        system_where_object_was_created: object.system_where_object_was_created.clone(),
        system_level: object.system_level.clone(),
        compiler: object.compiler.clone(),
        object_level: object.object_level.clone(),
        user_changed: object.user_changed.clone(),
        licensed_program: object.licensed_program.clone(),
        program_temporary_fix: object.program_temporary_fix.clone(),
        authorized_program_analysis_report: object.authorized_program_analysis_report.clone(),
        primary_group: object.primary_group.clone(),
        optimum_space_alignment: object.optimum_space_alignment.clone(),
        primary_associated_space_size: object.primary_associated_space_size,
    }
}
