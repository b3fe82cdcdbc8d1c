"""A Parquet file as a DataFrame. pyarrow aborts on some damaged files, so it runs in a worker."""

import pandas as pd
import pyarrow as pa

from gskeleton.reading import limits
from gskeleton.support.errors import InputError
from gskeleton.support.workers import call_in_worker

_SECONDS = 600


def parquet_frame(data: bytes) -> pd.DataFrame:
    limit = limits.unpacked_limit(len(data))
    try:
        frame: pd.DataFrame | None = call_in_worker(__name__, data, limit, seconds=_SECONDS)
    except ChildProcessError as error:
        raise InputError("The Parquet file is cut off or damaged. Save it again.") from error
    if frame is None:
        raise limits.too_large(limit)
    return frame


def run(data: bytes, limit: int) -> pd.DataFrame | None:
    """None if the table would take more than `limit` bytes."""
    import pyarrow.parquet as pq

    about = pq.read_metadata(pa.BufferReader(data))
    groups = [about.row_group(number) for number in range(about.num_row_groups)]
    chunks = [group.column(i) for group in groups for i in range(about.num_columns)]
    # Equal values take next to no room in the file, and eight bytes each in memory.
    size = sum(max(8 * chunk.num_values, chunk.total_uncompressed_size) for chunk in chunks)
    if max(size, 8 * about.num_rows) > limit:
        return None
    # As dictionaries, texts that repeat are held once.
    texts = {chunk.path_in_schema for chunk in chunks if chunk.physical_type == "BYTE_ARRAY"}
    # Arrow cannot do that for the delta encodings, in which a short file can hold long texts.
    deltas = {x.path_in_schema for x in chunks if any("BYTE_ARRAY" in name for name in x.encodings)}
    file = pq.ParquetFile(pa.BufferReader(data), read_dictionary=texts - deltas)
    if deltas:
        longest = max(x.total_uncompressed_size for x in chunks if x.path_in_schema in deltas)
        rows, decoded = max(1, min(1 << 16, limit // (len(deltas) * max(1, longest)))), 0
        for batch in file.iter_batches(rows, columns=sorted(deltas), use_threads=False):
            if (decoded := decoded + batch.nbytes) + size > limit:
                return None
    table = file.read()
    table.validate(full=True)
    frame: pd.DataFrame = table.to_pandas(integer_object_nulls=True)
    return frame
