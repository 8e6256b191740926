//! `deep-basket serve`.

use super::model_choice::ModelChoice;
use anyhow::{Context, Result, ensure};
use std::io::ErrorKind::AddrInUse;
use std::net::{IpAddr, Ipv4Addr};
use std::process::ExitCode;
use tokio::net::TcpListener;

const USUAL_PORT: u16 = 8080;

/// Serve the pricing page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket serve --port 9000")]
pub struct Serve {
    /// The port; 0 takes any free one [default: 8080, or any if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The address to listen on; 0.0.0.0 opens the page to the network
    #[arg(long, value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
    #[command(flatten)]
    model: ModelChoice,
}

impl Serve {
    pub fn run(self) -> Result<ExitCode> {
        let pricer = self.model.load()?;
        ensure!(
            self.model.model.len() == 1 && pricer.model().family.prices_baskets(),
            "--model takes one model for baskets here; open a note's model in the page's Model panel"
        );
        let model = pricer.model().to_bytes()?;
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            let port = self.port.unwrap_or(USUAL_PORT);
            let listener = match TcpListener::bind((self.host, port)).await {
                Err(error) if error.kind() == AddrInUse && self.port.is_none() => {
                    TcpListener::bind((self.host, 0)).await
                }
                bound => bound,
            };
            let listener = listener
                .with_context(|| format!("cannot listen on {}:{port} (try another --port)", self.host))?;
            println!("http://{}/", listener.local_addr()?);
            axum::serve(listener, crate::server::router(model.into())).await?;
            Ok(ExitCode::SUCCESS)
        })
    }
}
