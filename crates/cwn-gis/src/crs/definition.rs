//! The well-known text that defines a coordinate system, in Esri's dialect and both of the OGC's.

/// Real definitions nest less than ten deep.
const MAX_NESTING: usize = 64;

/// `KEYWORD[value, value, CHILD[...], ...]`
#[derive(Debug, Default)]
pub(super) struct Node {
    /// In capitals.
    keyword: String,
    pub(super) values: Vec<String>,
    pub(super) children: Vec<Node>,
    /// Where it stands in the text.
    pub(super) span: std::ops::Range<usize>,
}

impl Node {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut open: Vec<Self> = Vec::new();
        let (mut word, mut is_quoted) = (String::new(), false);
        for (at, letter) in text.char_indices() {
            match letter {
                '"' => is_quoted = !is_quoted,
                _ if is_quoted => word.push(letter),
                '[' | '(' if open.len() < MAX_NESTING => {
                    let keyword = std::mem::take(&mut word).to_ascii_uppercase();
                    let start = text[..at]
                        .trim_end()
                        .trim_end_matches(|it: char| it.is_ascii_alphabetic() || it == '_')
                        .len();
                    open.push(Self { keyword, span: start..at, ..Self::default() });
                }
                '[' | '(' => return None,
                ',' | ']' | ')' => {
                    let value = std::mem::take(&mut word);
                    open.last_mut()?.values.extend(Some(value).filter(|it| !it.is_empty()));
                    if letter != ',' {
                        let mut node = open.pop()?;
                        node.span.end = at + 1;
                        let Some(parent) = open.last_mut() else { return Some(node) };
                        parent.children.push(node);
                    }
                }
                _ if letter.is_whitespace() => {}
                _ => word.push(letter),
            }
        }
        None
    }

    /// Its first value in lower case, with letters and digits only.
    pub(super) fn plain_name(&self) -> String {
        let letters = self.values.iter().take(1).flat_map(|name| name.chars());
        letters.filter(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase()).collect()
    }

    pub(super) fn number(&self) -> Option<f64> {
        self.values.get(1)?.parse().ok()
    }

    pub(super) fn is(&self, keywords: &[&str]) -> bool {
        keywords.contains(&self.keyword.as_str())
    }

    fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// The first node, from this one down, that passes the test.
    pub(super) fn find(&self, test: &impl Fn(&Self) -> bool) -> Option<&Self> {
        if test(self) { Some(self) } else { self.children.iter().find_map(|it| it.find(test)) }
    }

    /// The size of the unit of its axes, in metres or radians.
    pub(super) fn unit(&self) -> Option<f64> {
        const UNITS: [&str; 3] = ["UNIT", "LENGTHUNIT", "ANGLEUNIT"];
        self.child(&UNITS).or_else(|| self.child(&["AXIS"])?.child(&UNITS))?.number()
    }

    pub(super) fn epsg_code(&self) -> Option<u32> {
        let authority = self.child(&["AUTHORITY", "ID"]).filter(|it| it.plain_name() == "epsg")?;
        authority.values.get(1)?.parse().ok()
    }
}
