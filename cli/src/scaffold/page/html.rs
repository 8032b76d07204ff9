//! A page's HTML as lines of text, with a tab after each cell, much as a browser copies it.

use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::Line;

pub fn lines(source: &str) -> Vec<Line> {
    // A source viewer puts lines of bars between the lines, even inside a tag.
    let source: Vec<_> = source.lines().filter(|line| line.trim() != "|").collect();
    let source = source.join("\n");
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut page = Page::default();
    for Ok(token) in Tokenizer::new_with_emitter(&source, emitter) {
        match token {
            Token::StartTag(tag) => page.tag(&tag.name, !tag.self_closing),
            Token::EndTag(tag) => page.tag(&tag.name, false),
            Token::String(text) => page.text(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    page.end_line();
    page.lines
}

/// No tree is built, so any depth of nesting costs nothing, and so do missing end tags.
#[derive(Default)]
struct Page {
    lines: Vec<Line>,
    line: Line,
    within: Within,
    is_hidden: bool,
}

#[derive(Default, PartialEq)]
enum Within {
    #[default]
    Prose,
    Cell,
    Preformatted,
}

impl Page {
    fn tag(&mut self, name: &[u8], opens: bool) {
        match name {
            // A superscript is the mark of a footnote, and would spoil a number or a name.
            b"script" | b"style" | b"title" | b"sup" => self.is_hidden = opens,
            b"td" | b"th" => {
                if self.within == Within::Cell {
                    self.line.text.push('\t');
                }
                self.within = if opens { Within::Cell } else { Within::Prose };
                self.is_hidden = false;
            }
            b"h1" | b"h2" | b"h3" | b"h4" | b"h5" | b"h6" | b"caption" => {
                self.end_block();
                self.line.is_heading = opens;
            }
            b"table" => {
                self.end_block();
                self.lines.push(Line::default());
            }
            b"tr" => self.end_block(),
            b"pre" if self.within != Within::Cell => {
                self.end_block();
                self.within = if opens { Within::Preformatted } else { Within::Prose };
            }
            b"dt" if !opens => self.line.text.push('\t'),
            b"dd" if opens => self.line.text.push(' '),
            b"p" | b"div" | b"br" | b"li" | b"dt" | b"dd" | b"dl" | b"ul" | b"ol" | b"section" => {
                if self.within == Within::Cell || self.line.is_heading {
                    self.line.text.push(' ');
                } else {
                    self.end_line();
                    if name != b"br" {
                        self.lines.push(Line::default());
                    }
                }
            }
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        if self.is_hidden {
            return;
        }
        for char in text.chars() {
            match char {
                '\n' if self.within == Within::Preformatted => self.end_line(),
                '\n' | '\t' | '\r' if self.within != Within::Preformatted => {
                    self.line.text.push(' ');
                }
                _ => self.line.text.push(char),
            }
        }
    }

    fn end_block(&mut self) {
        self.end_line();
        (self.within, self.is_hidden) = (Within::Prose, false);
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        if !line.text.trim().is_empty() {
            self.lines.push(line);
        }
    }
}
