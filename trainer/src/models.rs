//! The shipped models, and users' own by path.

use crate::files::read_capped;
use anyhow::{Context, Result, bail};
use include_dir::{Dir, include_dir};
use pricer_core::model::{MAX_MODEL_BYTES, Model};
use pricer_core::pricer::Pricer;
use std::borrow::Cow;
use std::path::Path;

/// The page, with the package and the shipped models that it loads.
pub static WEB: Dir = include_dir!("$CARGO_MANIFEST_DIR/../web");

/// The names of the shipped models.
pub fn names() -> impl Iterator<Item = &'static str> {
    let files = WEB.get_dir("pkg/models").into_iter().flat_map(Dir::files);
    files.filter_map(|file| file.path().file_name()?.to_str()?.strip_suffix(".bin"))
}

/// The file of a shipped model, or at a path. A folder stands for the `model.bin` in it.
pub fn bytes(name: &str) -> Result<Cow<'static, [u8]>> {
    if let Some(shipped) = WEB.get_file(format!("pkg/models/{name}.bin")) {
        return Ok(shipped.contents().into());
    }
    let path = Path::new(name);
    let path = if path.is_dir() { path.join("model.bin") } else { path.into() };
    match read_capped(&path, MAX_MODEL_BYTES) {
        Ok(bytes) => Ok(bytes.into()),
        Err(cause) => {
            let names = names().collect::<Vec<_>>().join(", ");
            bail!("bad-model: cannot read {}: {cause}; give a model file, or one of: {names}", path.display())
        }
    }
}

/// The pricer for a model's name or path.
pub fn load(name: &str) -> Result<Pricer> {
    load_all(&[name])
}

/// The pricer for several models. If none of them prices baskets, the model `market` prices everything else.
pub fn load_all(names: &[impl AsRef<str>]) -> Result<Pricer> {
    let read = |name: &str| Model::from_bytes(&bytes(name)?).with_context(|| format!("bad-model: {name}"));
    let mut models = names.iter().map(|name| read(name.as_ref())).collect::<Result<Vec<_>>>()?;
    if !models.iter().any(|model| model.family.prices_baskets()) {
        models.push(read("market")?);
    }
    Pricer::with_models(models).context("bad-model")
}
