# Build from the top of the checkout: docker build -f deploy/Dockerfile -t riskbot .
FROM python:3.11.14-slim-bookworm AS build
WORKDIR /source
COPY requirements.txt ./
RUN python -m venv /opt/riskbot \
    && /opt/riskbot/bin/pip install --no-cache-dir -r requirements.txt \
    && for package in matplotlib pandas scipy; do \
        find /opt/riskbot/lib/python3.11/site-packages/"$package" -type d -name tests -prune -exec rm -r {} +; \
    done
COPY pyproject.toml README.md LICENSE ./
COPY core core
COPY bot bot
RUN /opt/riskbot/bin/pip install --no-cache-dir --no-deps . \
    && /opt/riskbot/bin/pip check

FROM python:3.11.14-slim-bookworm
# For 5 MB, charts can draw Arabic, Hebrew, Chinese, Japanese and Korean names. Noto's fonts would add 130 MB.
# Debian drops a version once it is patched, so these two can't be pinned.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libfribidi0 fonts-wqy-microhei \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin riskbot \
    && install --directory --owner riskbot --group riskbot --mode 700 /data
COPY --from=build /opt/riskbot /opt/riskbot
ENV PATH=/opt/riskbot/bin:$PATH \
    HOME=/tmp \
    DATABASE_URL=sqlite:////data/riskbot.db \
    HOST=0.0.0.0 \
    PORT=8080
USER 10001
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s \
    CMD ["python", "-c", "import os, urllib.request as web; web.urlopen('http://127.0.0.1:%s/healthz' % os.environ['PORT'])"]
ENTRYPOINT ["riskbot"]
CMD ["serve"]
