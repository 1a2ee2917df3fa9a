//! The shape of the source: imports run one way, and no folder is crowded.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use syn::visit::{self, Visit};

const CRATES: [&str; 3] = ["rounders/src", "generators/src", "harness/src"];
const MOST_FILES: usize = 13;

type Module = Vec<String>;

/// What one file names outside its tests.
#[derive(Default)]
struct Names {
    /// Each imported name, and the path that it stands for.
    imports: BTreeMap<String, Module>,
    /// The paths that it uses. A re-export is no use.
    used: Vec<Module>,
}

impl Names {
    fn import(&mut self, tree: &syn::UseTree, mut path: Module, is_use: bool) {
        let name = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_use);
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|it| self.import(it, path.clone(), is_use));
            }
            syn::UseTree::Name(name) => name.ident.to_string(),
            syn::UseTree::Rename(renamed) => renamed.ident.to_string(),
            syn::UseTree::Glob(_) => "*".to_owned(),
        };
        path.extend((name != "self").then_some(name));
        self.used.extend(is_use.then(|| path.clone()));
        self.imports.insert(path[path.len() - 1].clone(), path);
    }
}

impl Visit<'_> for Names {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(&item.tree, Vec::new(), matches!(item.vis, syn::Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let steps: Module = path.segments.iter().map(|it| it.ident.to_string()).collect();
        self.used.extend((steps.len() > 1).then_some(steps));
        visit::visit_path(self, path);
    }

    /// `pub(in …)` names a module without using it.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    /// The only modules written inline are tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}
}

fn read(folder: &Path, module: &Module, files: &mut BTreeMap<Module, Names>) {
    let mut count = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_root = ["mod", "lib"].contains(&name.as_str());
        let inner = [&module[..], &[name][..usize::from(!is_root)]].concat();
        if path.is_dir() {
            read(&path, &inner, files);
        } else if path.extension().is_some_and(|end| end == "rs") {
            let parsed = syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
            files.entry(inner).or_default().visit_file(&parsed);
            count += 1;
        }
    }
    assert!(count <= MOST_FILES, "{} has {count} files", folder.display());
}

/// The file that defines what `path` names in `module`, through any re-exports.
fn resolve(files: &BTreeMap<Module, Names>, module: &Module, path: &[String]) -> Module {
    let Some((step, rest)) = path.split_first() else { return module.clone() };
    let child = [&module[..], std::slice::from_ref(step)].concat();
    match (step.as_str(), files[module].imports.get(step)) {
        ("crate", _) => resolve(files, &Vec::new(), rest),
        ("super", _) => resolve(files, &module[..module.len() - 1].to_vec(), rest),
        _ if files.contains_key(&child) => resolve(files, &child, rest),
        (_, Some(import)) if import[0] != *step => resolve(files, module, &[import, rest].concat()),
        _ => module.clone(),
    }
}

/// The files that lie on a circle of imports, or between two circles.
fn tangled(files: &BTreeMap<Module, Names>) -> BTreeMap<&Module, BTreeSet<Module>> {
    let needs = |(module, names): (_, &Names)| {
        let targets = names.used.iter().map(|path| resolve(files, module, path));
        (module, targets.filter(|target| target != module).collect())
    };
    let mut left: BTreeMap<&Module, BTreeSet<Module>> = files.iter().map(needs).collect();
    loop {
        let before = left.clone();
        left.values_mut().for_each(|needs| needs.retain(|it| before.contains_key(it)));
        left.retain(|it, needs| {
            !needs.is_empty() && before.values().any(|other| other.contains(*it))
        });
        if left == before {
            return left;
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle_and_no_folder_is_crowded() {
    for root in CRATES {
        let mut files = BTreeMap::new();
        read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root), &Vec::new(), &mut files);
        assert!(files.len() > 20 && tangled(&files).is_empty(), "{root}: {:?}", tangled(&files));
    }
}

#[test]
fn a_circle_through_a_re_export_is_seen() {
    let sources = [
        ("", "pub use a::A;"),
        ("a", "use crate::b::B;"),
        ("b", "fn f(_: crate::A) {}"),
        ("c", "use crate::A;"),
    ];
    let mut files: BTreeMap<Module, Names> = BTreeMap::new();
    for (name, source) in sources {
        let module = name.split_terminator(':').map(str::to_owned).collect();
        files.entry(module).or_default().visit_file(&syn::parse_file(source).unwrap());
    }
    assert_eq!(tangled(&files).into_keys().map(|it| it.concat()).collect::<Vec<_>>(), ["a", "b"]);
}
