//! The pipe to the Java side, whose program calls go to the simulator.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use ibmi_formats::call::{Parameter, ProgramCall, Transport};
use ibmi_formats::simulator::Simulator;

pub struct Java {
    child: Child,
    lines: Lines<BufReader<ChildStdout>>,
    pub system: Simulator,
}

#[derive(Default)]
pub struct Answer {
    pub rows: Vec<Vec<String>>,
    pub calls: Vec<ProgramCall>,
}

impl Java {
    pub fn start(command: &[String]) -> Self {
        let (program, arguments) = command.split_first().expect("a command that starts Java");
        let mut command = Command::new(program);
        let mut child =
            command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        Self { child, lines, system: Simulator::default() }
    }

    pub fn ask(&mut self, question: &str) -> Answer {
        self.send(question);
        let mut answer = Answer::default();
        loop {
            let line =
                self.lines.next().unwrap_or_else(|| panic!("Java ended at {question:?}")).unwrap();
            match line.split('\t').collect::<Vec<_>>()[..] {
                ["done"] => return answer,
                ["row", ref values @ ..] => {
                    answer.rows.push(values.iter().map(|&value| value.into()).collect());
                }
                ["call", program, ref parameters @ ..] => {
                    let call = ProgramCall::new(
                        program,
                        parameters.iter().copied().map(parameter).collect(),
                    );
                    let outputs = self
                        .system
                        .call(&call)
                        .unwrap_or_else(|error| panic!("{question}: {error}: {line}"));
                    self.send(&outputs.iter().map(hex::encode).collect::<Vec<_>>().join("\t"));
                    answer.calls.push(call);
                }
                _ => panic!("Java said {line:?}"),
            }
        }
    }

    fn send(&mut self, line: &str) {
        writeln!(self.child.stdin.as_mut().unwrap(), "{line}").unwrap();
    }
}

impl Drop for Java {
    fn drop(&mut self) {
        // This closes its input first, at which it ends.
        self.child.wait().unwrap();
    }
}

fn parameter(word: &str) -> Parameter {
    let (input, output_len) = word.split_once(':').unwrap();
    match (hex::decode(input).unwrap(), output_len.parse().unwrap()) {
        (input, 0) => Parameter::new_input(input),
        (input, len) if input.is_empty() => Parameter::new_output(len),
        (input, _) => Parameter::new_input_output(input),
    }
}

/// A call's inputs in hex, without the receiver's length and the error code.
pub fn question_of(call: &ProgramCall, error_code: usize) -> Vec<String> {
    let inputs =
        call.parameters().iter().enumerate().filter(|(index, _)| ![1, error_code].contains(index));
    let inputs = inputs.map(|(_, parameter)| hex::encode(parameter.input()));
    std::iter::once(call.program().into()).chain(inputs).collect()
}
