//! Makes JSON of JSON with comments, by writing spaces over comments and trailing commas.

use std::ops::Range;
use std::sync::Arc;

use json_shadow_codegen::source::transcript::{Original, SourceMap, Transcript, TranscriptError};
use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};

/// All else stays as it is, for the JSON reader to judge. So the scanner may be lenient, and a
/// fault has the message that it has in JSON.
pub fn transcribe(original: &Arc<Original>) -> Result<Transcript, TranscriptError> {
    let mut json = original.text().to_owned();
    let mut scanner = Scanner::new(original.text(), &ScannerOptions::default());
    let mut follows_value = false;
    // A comma after a value, while only comments have followed it.
    let mut open_comma = None;
    loop {
        let token = match scanner.scan() {
            Ok(Some(token)) => token,
            Err(error) if matches!(error.kind(), ParseErrorKind::UnterminatedCommentBlock) => {
                let start = error.range().start;
                let message = "this comment is not closed with */";
                return Err(TranscriptError::syntax(start..start + "/*".len(), message));
            }
            Ok(None) | Err(_) => break,
        };
        let span = scanner.token_start()..scanner.token_end();
        if matches!(token, Token::CommentLine(_) | Token::CommentBlock(_)) {
            blank(&mut json, span);
            continue;
        }
        if let Some(comma) = open_comma.take()
            && matches!(token, Token::CloseBrace | Token::CloseBracket)
        {
            blank(&mut json, comma);
        }
        if token == Token::Comma && follows_value {
            open_comma = Some(span);
        }
        follows_value = !matches!(
            token,
            Token::OpenBrace | Token::OpenBracket | Token::Comma | Token::Colon
        );
    }
    let map = SourceMap::identity(Arc::clone(original));
    Ok(Transcript { json, map })
}

fn blank(json: &mut String, span: Range<usize>) {
    let spaces = " ".repeat(span.len());
    json.replace_range(span, &spaces);
}
