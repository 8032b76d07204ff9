//! Any parameter list into the simulator, and any reply into the client.
//!
//! Both start from a real exchange, which the input then changes, replaces or cuts at will.

#![no_main]

use std::sync::LazyLock;

use arbitrary::{Result, Unstructured};
use ibmi_formats::call::{Parameter, ProgramCall, Settings, Transport};
use ibmi_formats::error_code::{ErrorCode, Format};
use ibmi_formats::simulator::{Release, Simulator};
use ibmi_layout_fuzz::requests::{self, Question};
use ibmi_layout_fuzz::samples;

static SYSTEM: LazyLock<Simulator> = LazyLock::new(samples::system);
static QUESTIONS: LazyLock<Vec<Box<dyn Question>>> = LazyLock::new(requests::all);

fn damage(bytes: &mut Vec<u8>, input: &mut Unstructured<'_>) -> Result<()> {
    for _ in 0..input.int_in_range(0..=3)? {
        let at = input.int_in_range(0..=bytes.len())?;
        let len = input.int_in_range(0..=input.len().min(64))?;
        let patch = input.bytes(len.min(input.len()))?.iter().copied();
        let end = if input.arbitrary()? { bytes.len() } else { at + len };
        bytes.splice(at..end.min(bytes.len()), patch);
    }
    Ok(())
}

fn any_call(usual: &ProgramCall, input: &mut Unstructured<'_>) -> Result<ProgramCall> {
    let mut parameters = usual.parameters().to_vec();
    for _ in 0..input.int_in_range(1..=4)? {
        let index = input.int_in_range(0..=parameters.len())?;
        let old = (index < parameters.len()).then(|| parameters.remove(index));
        let mut bytes = old.map(|old| old.input().to_vec()).unwrap_or_default();
        damage(&mut bytes, input)?;
        let new = match input.int_in_range(0..=3)? {
            0 => Parameter::new_input(bytes),
            1 => Parameter::new_input_output(bytes),
            2 => Parameter::new_output(input.arbitrary::<u16>()?.into()),
            _ => continue,
        };
        parameters.insert(index, new);
    }
    Ok(ProgramCall::new(usual.program(), parameters))
}

fn simulator_answers_in_the_room_given(system: &mut Simulator, call: &ProgramCall) {
    match system.call(call) {
        Ok(outputs) => {
            assert!(
                outputs
                    .iter()
                    .map(Vec::len)
                    .eq(call.parameters().iter().map(Parameter::output_len))
            );
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

fn client_keeps_its_limits(
    question: &dyn Question,
    system: &mut Simulator,
    settings: &Settings,
    input: &mut Unstructured<'_>,
) {
    let (mut calls, mut clean_ups, mut is_damaged) = (0, 0, false);
    let result = question.ask(settings, &mut |call| {
        calls += 1;
        assert!(calls <= settings.most_tries || question.is_paged());
        assert!(
            call.parameters().iter().all(|each| each.output_len() <= settings.largest_receiver)
        );
        assert_eq!(clean_ups, 0, "a call after the list was given up");
        clean_ups += usize::from(["QGYCLST", "QUSDLTUS"].contains(&call.program()));
        let honest = system.call(call).unwrap_or_default();
        let mut outputs = honest.clone();
        outputs.retain_mut(|output| damage(output, input).is_ok());
        is_damaged |= outputs != honest;
        outputs
    });
    assert!(result.is_ok() || is_damaged || system.release == Release::V5R4, "{result:?}");
    // A damaged reply may hide that a list was made, or its handle.
    assert!(is_damaged || system.open_lists() + system.user_spaces() == 0);
    assert!(result.is_err() || clean_ups == usize::from(question.is_paged()));
}

fn run(input: &mut Unstructured<'_>) -> Result<()> {
    let (question, mut system) = (input.choose(&QUESTIONS)?, SYSTEM.clone());
    system.release =
        *input.choose(&[Release::V7R5, Release::V7R4, Release::V6R1, Release::V5R4])?;
    let mut settings = Settings::default();
    settings.largest_receiver = 1 << 16;
    settings.page_len = *input.choose(&[120, 0, 700])?;
    system.records_built_per_call = *input.choose(&[None, Some(1)])?;
    let format = *input.choose(&[Format::Errc0100, Format::Errc0200])?;
    settings.error_code = ErrorCode::new(format, *input.choose(&[256, 0, 12, 20])?);
    if input.arbitrary()? {
        let call = any_call(&question.first_call(&settings), input)?;
        simulator_answers_in_the_room_given(&mut system, &call);
    } else {
        client_keeps_its_limits(&**question, &mut system, &settings, input);
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // The only error is that the input has run out.
    run(&mut Unstructured::new(input)).ok();
});
