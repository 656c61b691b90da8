"""Tests the pipe by itself, and then the job on a local cluster. Run it with `./test`."""

import base64
import itertools
import json
import os
import shlex
import subprocess
import sys
import unittest
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from validate import CHECK, CheckerError, Row, check

HERE = Path(__file__).resolve().parent
BINARY = Path(os.environ["JSON_SHADOW"]).resolve()
DEFINITION = HERE / "definition" / "event.schema.json"
COMMAND = [str(BINARY), *CHECK, "-d", str(DEFINITION)]

GOOD = b'{"id": 1, "user": "u1"}'
BAD = b'{"id": 1, "user": "U1"}'
BYTE_ORDER_MARK = b"\xef\xbb\xbf"
BLANK_ROWS = [b"", b"\r", b" \t "]
ODD_VALID_ROWS = [
    GOOD,
    GOOD,
    GOOD + b"\r",
    b'{"id": 1,\r"user": "u1"}',
    '{"id": 1, "user": "u1", "note": "\u2028 \u2029 \u0085 \U0001f600"}'.encode(),
    b'{"id": 1, "user": "u1", "note": "%s"}' % (b"long " * 100_000),
]
ODD_INVALID_ROWS = [
    BYTE_ORDER_MARK + GOOD,
    GOOD.decode().encode("utf-16"),
    GOOD.decode().encode("utf-16-be"),
    b"\0\0\0\0",
    b"\x0c",
    b'{"id": 1, "user": "u1", "note": "caf\xe9"}',
    '{"id": 1, "user": "u1", "\u2028": 1}'.encode(),
    b'{"id": 1, "us',
    GOOD + GOOD,
]

CLUSTER = {
    # Two workers, each of which starts an executor process with one core and 1 GiB.
    "spark.master": "local-cluster[2,1,1024]",
    "spark.cores.max": "2",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "300s",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.task.maxFailures": "2",
    # Files are cut into several partitions, in the middle of rows.
    "spark.sql.files.maxPartitionBytes": "4m",
}


def verdicts(rows: list[bytes], command: list[str] = COMMAND) -> list[tuple[bytes, bool]]:
    checked = check((Row("-", data) for data in rows), command)
    return [(row.data, not errors) for row, errors in checked]


def in_shell(script: str) -> list[str]:
    """A stand-in for the checker, in which `"$@"` runs the real one."""
    return ["sh", "-c", script, "sh", *COMMAND]


class Pipe(unittest.TestCase):
    def test_no_first_row_changes_how_the_others_are_read(self) -> None:
        for first in ODD_VALID_ROWS + ODD_INVALID_ROWS:
            expected = [(first, first in ODD_VALID_ROWS), (GOOD, True), (BAD, False)]
            self.assertEqual(verdicts([first, GOOD, *BLANK_ROWS, BAD]), expected)

    def test_a_partition_may_be_empty(self) -> None:
        self.assertEqual(verdicts([]), [])
        self.assertEqual(verdicts(BLANK_ROWS), [])

    def test_a_partition_without_an_end_is_answered_as_it_goes(self) -> None:
        checked = check(itertools.repeat(Row("-", BAD)), COMMAND)
        self.assertEqual(sum(1 for _ in itertools.islice(checked, 20_000)), 20_000)

    def test_a_checker_that_ends_badly_is_an_error(self) -> None:
        endings = {
            "exit 0": "status 0",
            'head -n 5 | "$@"': "status 0",
            'head -n 5 | "$@"; kill -9 $$': "signal 9",
            '"$@" | head -c 100; exit 1': "status 1",
            '"$@"; exit 1': "status 1",
            '"$@"; exit 2': "status 2",
            '"$@"; kill -9 $$': "signal 9",
            '"$@" | sed 3d': "the verdict on row 3",
            '"$@" --root missing': "(?s)status 2.*missing",
        }
        # The rows fit into the pipe, or they do not.
        for count, (script, message) in itertools.product([10, 10_000], endings.items()):
            with self.subTest(script, count=count), self.assertRaisesRegex(CheckerError, message):
                verdicts([GOOD] * count, in_shell(script))

    def test_a_failure_to_read_the_partition_is_passed_on(self) -> None:
        def rows() -> Iterator[Row]:
            yield Row("-", GOOD)
            raise OSError("the disk is gone")

        with self.assertRaisesRegex(OSError, "the disk is gone"):
            list(check(rows(), COMMAND))


class Cluster(unittest.TestCase):
    def setUp(self) -> None:
        scratch = TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.output = self.folder / "output"
        self.valid: Counter[bytes] = Counter()
        self.invalid: Counter[bytes] = Counter()

    def write_input(self, count: int, files: int) -> None:
        """Writes `count` numbered rows, of which each hundredth is invalid, and the odd rows."""
        (self.folder / "input").mkdir()
        for file in range(files):
            rows = [*ODD_VALID_ROWS, *BLANK_ROWS, *ODD_INVALID_ROWS]
            self.valid.update(ODD_VALID_ROWS)
            self.invalid.update(ODD_INVALID_ROWS)
            for number in range(file, count, files):
                is_valid = number % 100 != 0
                row = b'{"id": %d, "user": "%s"}' % (number, b"ok" if is_valid else b"NO")
                (self.valid if is_valid else self.invalid)[row] += 1
                rows.append(row)
            mark = BYTE_ORDER_MARK if file == 0 else b""
            (self.folder / "input" / f"{file}.jsonl").write_bytes(mark + b"\n".join(rows))

    def write_checker(self, script: str) -> Path:
        """Writes a stand-in without an executable bit, in which `$real` is the real checker."""
        path = self.folder / "checker"
        real = shlex.quote(str(BINARY))
        path.write_text(f"#!/bin/sh\nreal={real}\ncd {shlex.quote(str(self.folder))}\n{script}\n")
        return path

    def submit(self, binary: Path, *definition: str | Path) -> subprocess.CompletedProcess[str]:
        command: list[str | Path] = [Path(sys.executable).with_name("spark-submit")]
        for key, value in CLUSTER.items():
            command += ["--conf", f"{key}={value}"]
        command += [HERE / "validate.py", "--binary", binary, *definition]
        command += [self.folder / "input", self.output, "--", "--max-errors", "1"]
        environment = os.environ | {
            "SPARK_LOCAL_IP": "127.0.0.1",
            "SPARK_SCALA_VERSION": "2.13",
            "SPARK_LOCAL_DIRS": str(self.folder),
            "PYSPARK_PYTHON": sys.executable,
        }
        return subprocess.run(
            command,
            cwd=self.folder,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
            check=False,
        )

    def submit_with_includes(self, binary: Path) -> subprocess.CompletedProcess[str]:
        return self.submit(binary, "--definition", DEFINITION, "--folder", DEFINITION.parent)

    def read_output(self, verdict: str) -> Iterator[bytes]:
        for part in self.output.glob(f"verdict={verdict}/part-*"):
            yield from part.read_bytes().split(b"\n")[:-1]

    def assert_each_row_is_written_once(self) -> None:
        rejected: Counter[bytes] = Counter()
        for reject in map(json.loads, self.read_output("rejected")):
            if "row" in reject:
                row = reject["row"].encode()
            else:
                row = base64.b64decode(reject["row_base64"])
            rejected[row] += 1
            self.assertRegex(reject["file"], r"/input/\d+\.jsonl$")
            [error] = reject["errors"]
            if row not in ODD_INVALID_ROWS:
                self.assertEqual(error["pointer"], "/user")
        valid = Counter(self.read_output("valid"))
        for found, expected in [(valid, self.valid), (rejected, self.invalid)]:
            self.assertEqual((expected - found).most_common(3), [], "rows are lost")
            self.assertEqual((found - expected).most_common(3), [], "rows are doubled or altered")

    def test_each_of_a_million_rows_is_written_once(self) -> None:
        self.write_input(1_000_000, files=3)
        job = self.submit_with_includes(BINARY)
        self.assertEqual(job.returncode, 0, job.stdout)
        self.assert_each_row_is_written_once()

    def test_a_task_whose_checker_dies_once_is_tried_again(self) -> None:
        self.write_input(8_000, files=4)
        checker = self.write_checker("""
            echo "$0" >> runs
            if mkdir died; then head -n 1000 | "$real" "$@"; kill -9 $$; fi
            exec "$real" "$@"
        """)
        job = self.submit_with_includes(checker)
        self.assertEqual(job.returncode, 0, job.stdout)
        self.assertIn("json-shadow ended with signal 9", job.stdout)
        self.assert_each_row_is_written_once()

        runs = (self.folder / "runs").read_text().splitlines()
        self.assertEqual(len(runs), 5, "each of four partitions is checked once, and one again")
        self.assertEqual(len(set(runs)), 2, "each executor runs its own copy of the checker")

    def test_a_checker_that_always_stops_early_fails_the_job(self) -> None:
        self.write_input(8_000, files=2)
        checker = self.write_checker('head -n 1000 | "$real" "$@"; exit 0')
        job = self.submit(checker, "--definition", HERE / "definition/common/user.schema.json")
        self.assertNotEqual(job.returncode, 0)
        self.assertIn("json-shadow ended with status 0 before its work was done", job.stdout)
        self.assertNotIn("cannot read", job.stdout)
        self.assertEqual(list(self.output.glob("verdict=*")), [])
        self.assertFalse((self.output / "_SUCCESS").exists())
