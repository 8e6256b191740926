"""The one error that the package raises."""


class PricingError(ValueError):
    """Input that cannot be priced. The message gives the field, its value and a remedy.

    `kind` is one of `invalid-input`, `limit`, `no-solution`, `out-of-domain`, `unsupported` and
    `bad-model`. `field` is the record's, such as `vols`.
    """

    __module__ = "deep_basket"

    def __init__(self, kind: str, field: str, message: str) -> None:
        super().__init__(kind, field, message)
        self.kind, self.field, self.message = kind, field, message

    def __str__(self) -> str:
        return self.message


def invalid(field: str, fault: str) -> PricingError:
    return PricingError("invalid-input", field, f"{field} {fault}")
