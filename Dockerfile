FROM python:3.11-slim-bookworm

# Add the Tesseract languages of your books.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends tesseract-ocr tesseract-ocr-eng tesseract-ocr-lat \
 && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt "/source[all]" \
 && useradd --create-home lemmary \
 && install --directory --owner lemmary /data /storage

USER lemmary
ENV LEMMARY_HOME=/data
EXPOSE 8000
ENTRYPOINT ["lemmary"]
CMD ["serve", "--host", "0.0.0.0"]
