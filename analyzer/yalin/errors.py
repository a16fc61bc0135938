"""Every error that yalin raises on purpose. Each message is one line and names the cause."""


class YalinError(Exception):
    """The base of all yalin's errors."""


class OptionError(YalinError, ValueError):
    """An option has a value that it cannot take."""


class EditionError(OptionError):
    """The edition asked for is not in this version of yalin."""


class InputError(YalinError, ValueError):
    """A user's file or text cannot be read, or is over a limit."""


class ModelError(YalinError, ValueError):
    """A model file is damaged, or of a format that this version cannot read."""


class RuleError(YalinError, ValueError):
    """A line in a rules folder is wrong."""
