//! QMHRTVM.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use ibmi_layout::{Char, Codec, QualifiedName};

use super::retrieval::{Result, input, is_in, unreadable};
use super::{Answer, Simulator, SimulatorError};
use crate::YesNo;
use crate::call::ProgramCall;
use crate::listing::binary;
use crate::qmhrtvm::{Rtvm0100, Rtvm0200, Rtvm0300, Rtvm0400, SubstitutionVariable};

pub(super) fn qmhrtvm(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let (len, format) = system.retrieval(call)?;
    let mut all = system.message_in(call)?.clone();
    let message = &mut all.base;
    if system.argument::<YesNo>(call, 8)? != YesNo::Yes {
        for control in ["&N ", "&P ", "&B "] {
            message.message_help = message.message_help.replace(control, "");
        }
    }
    if system.argument::<YesNo>(call, 7)? == YesNo::Yes {
        let data = input(call, 5).get(..system.size_in(call, 6)?).ok_or_else(unreadable)?;
        let values = values_in(data, &message.substitution_variable_formats, &system.codec)?;
        message.message = replaced(&message.message, &values);
        message.message_help = replaced(&message.message_help, &values);
    }
    message.ccsid_of_text_returned = system.codec.ccsid().into();
    measure(&mut all, &system.codec)?;
    match format.as_str() {
        "RTVM0100" => system.fill(&texts(all.base), len),
        "RTVM0200" => system.fill(&with_reply(all.base), len),
        "RTVM0300" => system.fill(&all.base, len),
        "RTVM0400" => system.fill(&all, len),
        other => Err(system.unknown_format(other)),
    }
}

impl Simulator {
    fn message_in(&self, call: &ProgramCall) -> Result<&Rtvm0400> {
        let (id, asked): (Char<7>, QualifiedName) =
            (self.argument(call, 3)?, self.argument(call, 4)?);
        if self.argument::<Char<10>>(call, 10).is_ok_and(|option| option != "*MSGID") {
            return Err(SimulatorError::Unsupported("stepping through a message file"));
        }
        let in_file = |(file, _): &&(QualifiedName, _)| {
            file.name == asked.name && is_in(&asked, &file.library)
        };
        let mut messages = self.messages.iter().filter(in_file).peekable();
        let missing = if messages.peek().is_some() { "CPF2419" } else { "CPF2407" };
        let found = messages.map(|(_, message)| message).find(|message| message.message_id == id);
        found.ok_or_else(|| self.failure_naming(missing, &[&asked.name, &asked.library]))
    }
}

/// The text of each variable. One for which the data has no room is empty.
fn values_in(
    mut data: &[u8],
    variables: &[SubstitutionVariable],
    codec: &Codec,
) -> Result<Vec<String>> {
    let value = |variable: &SubstitutionVariable| {
        let unsupported =
            SimulatorError::Unsupported("variables other than fixed text and BINARY(4)");
        let Ok(len) = usize::try_from(variable.length_of_replacement_data) else {
            return Err(unsupported);
        };
        let (bytes, rest) = data.split_at_checked(len).unwrap_or((data, &[]));
        data = rest;
        match (variable.substitution_variable_type.as_str(), bytes) {
            (_, []) => Ok(String::new()),
            ("*CHAR" | "*CCHAR", _) => Ok(codec.lossy(true).decode_text(bytes)?.trim_end().into()),
            ("*BIN", &[a, b, c, d]) => Ok(i32::from_be_bytes([a, b, c, d]).to_string()),
            _ => Err(unsupported),
        }
    };
    variables.iter().map(value).collect()
}

/// The text with `&1` and the like replaced.
fn replaced(text: &str, values: &[String]) -> String {
    let mut parts = text.split('&');
    let mut result = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let rest = part.trim_start_matches(|char: char| char.is_ascii_digit());
        let number = part.strip_suffix(rest).and_then(|digits| digits.parse::<usize>().ok());
        match number.and_then(|number| values.get(number.checked_sub(1)?)) {
            Some(value) => result.extend([value, rest]),
            None => result.extend(["&", part]),
        }
    }
    result
}

/// Sets the lengths that are plain fields.
fn measure(all: &mut Rtvm0400, codec: &Codec) -> ibmi_layout::Result<()> {
    let text = |text: &str| codec.encode_text(text).map(|bytes| binary(bytes.len()));
    let list = |count: usize, each: usize| binary(count.saturating_mul(each));
    let message = &mut all.base;
    message.length_of_default_reply_returned = text(&message.default_reply)?;
    message.length_of_message_returned = text(&message.message)?;
    message.length_of_message_help_returned = text(&message.message_help)?;
    message.length_of_substitution_variable_formats_available =
        list(message.substitution_variable_formats.len(), 20);
    all.length_of_valid_reply_values_available = list(all.valid_reply_values.len(), 32);
    all.length_of_special_reply_values_available = list(all.special_reply_values.len(), 64);
    all.length_of_dump_list_entries_available = list(all.dump_list_entries.len(), 4);
    all.length_of_lower_range_reply_value_returned = text(&all.lower_range_reply_value)?;
    all.length_of_upper_range_reply_value_returned = text(&all.upper_range_reply_value)?;
    let comparison =
        all.relational_test_entry.as_ref().map(|test| codec.encode(test)).transpose()?;
    all.length_of_relational_test_entry_returned = binary(comparison.unwrap_or_default().len());
    Ok(())
}

fn texts(all: Rtvm0300) -> Rtvm0100 {
    Rtvm0100 {
        length_of_message_returned: all.length_of_message_returned,
        length_of_message_help_returned: all.length_of_message_help_returned,
        message: all.message,
        message_help: all.message_help,
    }
}

fn with_reply(all: Rtvm0300) -> Rtvm0200 {
    Rtvm0200 {
        message_severity: all.message_severity,
        alert_index: all.alert_index,
        alert_option: all.alert_option,
        log_indicator: all.log_indicator,
        length_of_default_reply_returned: all.length_of_default_reply_returned,
        length_of_message_returned: all.length_of_message_returned,
        length_of_message_help_returned: all.length_of_message_help_returned,
        default_reply: all.default_reply,
        message: all.message,
        message_help: all.message_help,
    }
}
