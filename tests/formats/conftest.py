import pytest

from pedp_bench.core.errors import InputError
from pedp_bench.formats.reading import ReadOptions, read_instances


class Reader:
    """Reads text or bytes as a file of a given name, and keeps the notices."""

    def __init__(self, folder):
        self.folder, self.notices = folder, []

    def all(self, content, name="g", **options):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(read_instances(path, ReadOptions(**options), self.notices.append))

    def __call__(self, content, name="g", **options):
        (instance,) = self.all(content, name, **options)
        return instance

    def edges(self, content, name="g", **options):
        instance = self(content, name, **options)
        return [instance.edge_name(edge) for edge in range(len(instance.edges))]

    def refusal(self, content, name="g", **options):
        with pytest.raises(InputError) as raised:
            self.all(content, name, **options)
        message = str(raised.value)
        assert message.startswith(str(self.folder / name)) and "\n" not in message
        return message


@pytest.fixture
def read(tmp_path):
    return Reader(tmp_path)
