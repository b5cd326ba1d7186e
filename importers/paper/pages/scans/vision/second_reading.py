"""A run's use of the vision model, if its options name one."""

from functools import partial

from importers.options import ReadingOptions
from importers.paper.pages.page import PageImage
from importers.paper.pages.scans.ocr import Revise, cache_folder
from importers.paper.pages.scans.vision.reading import Vision
from importers.report import Report


class SecondReading:
    """The server is first spoken to when a page needs it."""

    def __init__(self, options: ReadingOptions, report: Report) -> None:
        self._options, self._report = options, report
        self._vision: Vision | None = None

    def of(self, image: PageImage) -> Revise | None:
        if not self._options.vision:
            return None
        if not self._vision:
            self._vision = Vision(self._options.vision, self._options.vision_model, cache_folder().with_name("vision"))
        place = f"{image.path.name}, page {image.number}"
        return partial(self._vision.read, warn=lambda message: self._report.warn(f"{place}: {message}"))

    def warn_if_unused(self) -> None:
        if self._options.vision and not self._vision:
            self._report.warn("No page needed OCR, so none was sent to the vision model. --force-ocr sends a PDF's.")

    def stop(self) -> None:
        """No more answers are wanted, not even those that were asked for."""
        if self._vision:
            self._vision.stop()
