"""A taught reader in a model, and back."""

import numpy as np
from msgspec.structs import replace

from importers.lettering import Lettering, Matrix, StoredNetwork
from importers.paper.pages.scans.letters.network import Floats, Network
from importers.paper.pages.scans.letters.reader import Reader


def with_reader(lettering: Lettering, reader: Reader) -> Lettering:
    networks = [
        StoredNetwork(height, _stored(convolution), list(map(_stored, lstms)), backward, _stored(output))
        for height, convolution, lstms, backward, output in reader.networks
    ]
    return replace(lettering, networks=networks, letters=reader.letters, spelled=reader.spelled)


def reader_in(lettering: Lettering) -> Reader:
    networks = [
        Network(
            each.height, _loaded(each.convolution), list(map(_loaded, each.lstms)), each.backward, _loaded(each.output)
        )
        for each in lettering.networks
    ]
    return Reader(networks, lettering.letters, lettering.spelled, is_taught=True)


def _stored(weights: Floats) -> Matrix:
    return Matrix(len(weights), weights.astype("<f2").tobytes())


def _loaded(matrix: Matrix) -> Floats:
    return np.asarray(np.nan_to_num(np.frombuffer(matrix.values, "<f2")), np.float32).reshape(matrix.rows, -1)
