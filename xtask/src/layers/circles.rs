//! Finds circles of imports among the modules of one crate.
//!
//! Modules are compared where their paths part, so a folder is one party toward its siblings, and a
//! `mod.rs` is one among its children. A name counts for the module that defines it, not for one that
//! passes it on with `pub use`. Tests may import anything.

use std::collections::{BTreeMap, BTreeSet};

use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, UseTree, Visibility};

/// From the crate's root down.
pub(super) type ModulePath = Vec<String>;

/// The paths that one module names, as it spells them.
#[derive(Default)]
pub(super) struct Imports {
    pub(super) children: Vec<String>,
    paths: Vec<Vec<String>>,
    passed_on: BTreeMap<String, Vec<String>>,
}

impl Imports {
    pub(super) fn of(source: &str) -> syn::Result<Self> {
        let mut imports = Self::default();
        imports.visit_file(&syn::parse_file(source)?);
        Ok(imports)
    }

    fn add(&mut self, tree: &UseTree, above: &[String], is_public: bool) {
        let path = |last: &syn::Ident| [above, &[last.to_string()]].concat();
        let (name, path) = match tree {
            UseTree::Path(it) => return self.add(&it.tree, &path(&it.ident), is_public),
            UseTree::Group(it) => {
                return it.items.iter().for_each(|tree| self.add(tree, above, is_public));
            }
            UseTree::Glob(_) => return self.paths.push(above.to_vec()),
            UseTree::Name(it) => (it.ident.to_string(), path(&it.ident)),
            UseTree::Rename(it) => (it.rename.to_string(), path(&it.ident)),
        };
        if is_public { _ = self.passed_on.insert(name, path) } else { self.paths.push(path) }
    }
}

impl Visit<'_> for Imports {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        let is_test =
            |it: &syn::Attribute| it.parse_args::<syn::Ident>().is_ok_and(|it| it == "test");
        if item.content.is_none() && !item.attrs.iter().any(is_test) {
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add(&item.tree, &[], !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|it| it.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}

/// The module that defines what `path` names in the module `at`.
fn definer(all: &BTreeMap<ModulePath, Imports>, mut at: ModulePath, path: &[String]) -> ModulePath {
    for name in path {
        match name.as_str() {
            "crate" => at.clear(),
            "super" => _ = at.pop(),
            "self" => {}
            _ if all[&at].children.contains(name) => at.push(name.clone()),
            _ => match all[&at].passed_on.get(name).filter(|origin| origin[0] != *name) {
                Some(origin) => return definer(all, at, origin),
                None => break,
            },
        }
    }
    at
}

/// The imports that lie on a circle, or between two.
pub(super) fn find(all: &BTreeMap<ModulePath, Imports>) -> Vec<String> {
    let mut edges: BTreeMap<[String; 2], String> = BTreeMap::new();
    for (from, imports) in all {
        for to in imports.paths.iter().map(|path| definer(all, from.clone(), path)) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let party = |path: &ModulePath| match path.get(..=shared) {
                Some(child) => child.join("::"),
                None => path.join("::") + " itself",
            };
            let example = format!("crate::{} imports crate::{}", from.join("::"), to.join("::"));
            edges.extend((*from != to).then(|| ([party(from), party(&to)], example)));
        }
    }
    loop {
        let [importers, imported]: [BTreeSet<String>; 2] =
            [0, 1].map(|end| edges.keys().map(|edge| edge[end].clone()).collect());
        let count = edges.len();
        edges.retain(|[from, to], _| imported.contains(from) && importers.contains(to));
        if edges.len() == count {
            return edges.into_values().collect();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn circles_are_found_through_folders_and_names_passed_on() {
        let count = |a: &str, b: &str, c: &str| {
            let root = "mod a; mod b; pub use a::A;";
            let files = [(&[][..], root), (&["a"], a), (&["b"], b), (&["b", "c"], c)];
            let parsed = files.map(|(path, text)| {
                (path.iter().map(ToString::to_string).collect(), Imports::of(text).unwrap())
            });
            find(&parsed.into()).len()
        };
        assert_eq!(count("", "mod c; use c::C;", "use crate::A;"), 0);
        assert_eq!(count("use crate::b::B;", "mod c;", "use crate::{A};"), 2);
        assert_eq!(count("fn f() { crate::b::g() }", "mod c; use super::a::A;", ""), 2);
        assert_eq!(count("", "mod c; pub use c::C;", "use super::B;"), 0);
        assert_eq!(count("", "mod c; pub use c::C; struct B(C);", "use super::B;"), 2);
        assert_eq!(count("#[cfg(test)] mod t { use crate::b::B; }", "mod c; use crate::A;", ""), 0);
    }
}
