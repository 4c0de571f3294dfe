"""Runs a deck on `fem serve`, with Python's standard library alone.

    python3 client.py stage.yaml [FILE ...] [--set disk.width=15mm] [--report] [--out DIR] [--url URL]

Each FILE is one that the deck names. A token is taken from the variable FEM_TOKEN.
"""
import argparse
import base64
import json
import os
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path


class FemError(Exception):
    """The service's errors, one to a line."""

    def __init__(self, errors):
        super().__init__("\n".join(
            f"{error['file']}:{error['line']}: {error['message']}" if error["file"] else error["message"]
            for error in errors))


class Fem:
    def __init__(self, url, token=None):
        self.url = url.rstrip("/")
        self.headers = {"Content-Type": "application/json"}
        if token:
            self.headers["Authorization"] = f"Bearer {token}"
        # Decks and the token go straight to the service, whatever proxy the environment names.
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, method, path, body=None):
        """The answer's bytes. Waits for as long as the service is busy."""
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.url + path, data, self.headers, method=method)
        while True:
            try:
                with self.opener.open(request) as answer:
                    return answer.read()
            except urllib.error.HTTPError as refusal:
                if refusal.headers.get_content_type() != "application/json":
                    raise
                if refusal.code != 429:
                    raise FemError(json.load(refusal)["errors"]) from None
                time.sleep(int(refusal.headers["Retry-After"]))

    def submit(self, deck, files=(), settings=(), report=False):
        """The new job's path. The files keep their places relative to the deck."""
        paths = [Path(os.path.abspath(path)) for path in (deck, *files)]
        top = os.path.commonpath([path.parent for path in paths])
        sent = [{"name": path.relative_to(top).as_posix(), "base64": base64.b64encode(path.read_bytes()).decode()}
                for path in paths]
        body = {"name": sent[0]["name"], "files": sent, "set": list(settings), "report": report}
        job = json.loads(self.call("POST", "/jobs", body))
        return f"/jobs/{job['id']}"

    def follow(self, job):
        """Prints the job's progress until it is done, and gives the names of its files."""
        shown = 0
        while True:
            status = json.loads(self.call("GET", f"{job}?wait=1"))
            if status["progress_count"] > shown:
                print(*status["progress"][shown - status["progress_count"]:], sep="\n", file=sys.stderr)
                shown = status["progress_count"]
            if status["state"] == "done":
                return status["files"]
            if status["state"] in ("failed", "cancelled"):
                raise FemError(status["errors"] or [{"file": None, "message": "the job was cancelled"}])

    def save(self, job, names, folder, inputs=()):
        """Fetches the job's files. The summary marks a folder as finished, so the old one goes first."""
        paths = {name: Path(folder, Path(name).name) for name in sorted(names, key=lambda name: name == "summary.json")}
        for path in paths.values():
            if path.exists() and any(map(path.samefile, inputs)):
                raise FileExistsError(f"the result {path} would overwrite an input; choose another folder")
        contents = {path: self.call("GET", f"{job}/files/{urllib.parse.quote(name)}") for name, path in paths.items()}
        Path(folder).mkdir(parents=True, exist_ok=True)
        Path(folder, "summary.json").unlink(missing_ok=True)
        for path, content in contents.items():
            path.write_bytes(content)


def main():
    parser = argparse.ArgumentParser(description="Runs a deck on fem serve.")
    parser.add_argument("deck")
    parser.add_argument("files", nargs="*", help="the files that the deck names")
    parser.add_argument("--set", action="append", default=[], metavar="key.path=value")
    parser.add_argument("--report", action="store_true", help="write report.html for an .inp deck too")
    parser.add_argument("--out", type=Path, help="a folder for the result files")
    parser.add_argument("--url", default="http://127.0.0.1:8421")
    options = parser.parse_intermixed_args()

    fem = Fem(options.url, os.environ.get("FEM_TOKEN"))
    job = fem.submit(options.deck, options.files, options.set, options.report)
    try:
        names = fem.follow(job)
        verdict = json.loads(fem.call("GET", f"{job}/summary"))["verdict"]
        print(f"{verdict['status']}: {verdict['message']}")
        if options.out:
            fem.save(job, names, options.out, inputs=[options.deck, *options.files])
    finally:
        fem.call("DELETE", job)  # after Ctrl-C this cancels it too


if __name__ == "__main__":
    try:
        main()
    except (FemError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
