"""Headless Chromium, for local files only."""
import os
import shutil
import subprocess
import tempfile

PROGRAM = shutil.which("chromium")


def run(file, *options):
    """Opens the file and returns what Chromium prints."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [
            PROGRAM,
            "--headless",
            "--disable-gpu",
            "--hide-scrollbars",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-extensions",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            f"--user-data-dir={profile}",
            # Chromium does not start as root otherwise.
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            *options,
            file.as_uri(),
        ]
        done = subprocess.run(command, capture_output=True, timeout=300, check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.decode(errors="replace"))
    return done.stdout.decode()
