"""Splits a JSON Lines data set into valid rows and rejects, with `json-shadow check --lines`."""

import argparse
import base64
import json
import shutil
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from subprocess import PIPE, Popen
from tempfile import TemporaryDirectory, TemporaryFile
from typing import IO, NamedTuple, TypedDict

from pyspark import SparkFiles
from pyspark.sql import SparkSession
from pyspark.sql.functions import col

# Without --utf8-only, the first bytes of a partition would decide the encoding of all its rows.
CHECK = ["check", "--lines", "--utf8-only", "--format", "json", "-"]


class Row(NamedTuple):
    file: str
    data: bytes


class Error(TypedDict):
    pointer: str
    column: int
    message: str


class CheckerError(Exception):
    """The checker did not give one verdict for each row, or did not end as it should."""


def feed(rows: Iterable[Row], pipe: IO[bytes], unanswered: deque[Row]) -> None:
    with pipe:
        for row in rows:
            # A blank line is no document, and would get no verdict.
            if row.data.strip(b" \t\r"):
                unanswered.append(row)
                pipe.write(row.data + b"\n")


def check(rows: Iterable[Row], command: list[str]) -> Iterator[tuple[Row, list[Error]]]:
    """Pipes the rows through one run of the checker, and yields each with its errors.

    A second thread writes while this one reads, so a full pipe cannot block both processes. Only
    the rows that are on their way through the checker are held in memory.
    """
    unanswered: deque[Row] = deque()
    expected_status = 0
    with (
        TemporaryFile() as log,
        Popen(command, stdin=PIPE, stdout=PIPE, stderr=log) as checker,
        ThreadPoolExecutor(max_workers=1) as thread,
    ):
        assert checker.stdin and checker.stdout
        feeding = thread.submit(feed, rows, checker.stdin, unanswered)
        try:
            for number, line in enumerate(checker.stdout, start=1):
                if not line.endswith(b"\n"):
                    break  # The checker has died in the middle of a verdict.
                verdict = json.loads(line)
                if verdict.get("line") != number or not unanswered:
                    raise CheckerError(f"expected the verdict on row {number}, found {line!r}")
                if not verdict["valid"]:
                    expected_status = 1
                for error in verdict["errors"]:
                    del error["line"]  # It counts from the start of the partition.
                yield unanswered.popleft(), verdict["errors"]
            status = checker.wait()
        finally:
            checker.kill()

        # `unanswered` is final only once the feeder has ended.
        feeding_error = feeding.exception()
        if unanswered or status != expected_status:
            log.seek(0)
            said = log.read(10_000).decode(errors="replace")
            how = f"signal {-status}" if status < 0 else f"status {status}"
            raise CheckerError(f"json-shadow ended with {how} before its work was done\n{said}")
        if feeding_error:
            raise feeding_error


def output_record(row: Row, errors: list[Error]) -> tuple[str, str]:
    """The folder that a row goes to, and its line there."""
    if not errors:
        return "valid", row.data.decode()
    try:
        content = {"row": row.data.decode()}
    except UnicodeDecodeError:
        content = {"row_base64": base64.b64encode(row.data).decode()}
    return "rejected", json.dumps({"file": row.file, **content, "errors": errors})


def ship(spark: SparkSession, binary: Path, definition: Path, folder: Path | None, at: Path) -> str:
    """Sends the files to every executor, and returns the definition's name among them."""
    spark.sparkContext.addFile(str(binary))
    if folder is None:
        spark.sparkContext.addFile(str(definition))
        return definition.name
    # On a cluster, `addFile` takes no local folder.
    archive = shutil.make_archive(str(at / "definition"), "zip", folder)
    spark.sparkContext.addArchive(f"{archive}#definition")
    return f"definition/{definition.resolve().relative_to(folder.resolve())}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, required=True, help="json-shadow, for the executors")
    parser.add_argument("--definition", type=Path, required=True)
    parser.add_argument("--folder", type=Path, help="holds the definition and all that it includes")
    parser.add_argument("input", help="a file, a folder or a glob")
    parser.add_argument("output", help="a folder that does not exist yet")
    parser.add_argument("options", nargs="*", help="after --, more options for json-shadow check")
    args = parser.parse_args()

    with (
        TemporaryDirectory() as scratch,
        SparkSession.builder.appName("json-shadow").getOrCreate() as spark,
    ):
        definition = ship(spark, args.binary, args.definition, args.folder, Path(scratch))

        def check_partition(rows: Iterable[tuple[str, bytes]]) -> Iterator[tuple[str, str]]:
            binary = SparkFiles.get(args.binary.name)
            command = [binary, *CHECK, "-d", SparkFiles.get(definition), *args.options]
            for row, errors in check(map(Row._make, rows), command):
                yield output_record(row, errors)

        # Rows travel as bytes, since decoding would alter those that are not UTF-8. Without
        # `lineSep`, Spark would also end a row at a carriage return.
        lines = spark.read.text(args.input, lineSep="\n")
        rows = lines.select(col("_metadata.file_path"), col("value").cast("binary"))
        records = rows.rdd.mapPartitions(check_partition)

        # One write fills both folders, so each partition is checked once. Spark keeps the files of
        # only one attempt at each task, and none of an attempt that fails.
        table = spark.createDataFrame(records, "verdict string, value string", verifySchema=False)
        table.write.partitionBy("verdict").text(args.output)


if __name__ == "__main__":
    main()
