"""How the frozen fixtures name what is in a results.json."""


def key_paths(content, path=""):
    """Every key, with those above it: `checks.*.name`. A list's items and the values' names are `*`."""
    if isinstance(content, list):
        return {found for item in content for found in key_paths(item, f"{path}*.")}
    if not isinstance(content, dict):
        return set()
    if path == "values.":
        return key_paths(list(content.values()), path)
    return {found for key, item in content.items() for found in (path + key, *key_paths(item, f"{path}{key}."))}
