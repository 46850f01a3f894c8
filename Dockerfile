FROM python:3.11-slim AS build
RUN python -m venv /opt/florian
COPY . /source
RUN /opt/florian/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim
# pyosmium's wheel links to the system's expat.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libexpat1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10122 --home-dir /var/lib/florian --create-home florian \
    && chmod 700 /var/lib/florian
COPY --from=build /opt/florian /opt/florian
ENV PATH=/opt/florian/bin:$PATH FLORIAN_HOME=/var/lib/florian PYTHONUNBUFFERED=1
USER 10122
WORKDIR /var/lib/florian
VOLUME /var/lib/florian
EXPOSE 8122
HEALTHCHECK --interval=10s --timeout=8s --start-period=120s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8122/healthz', timeout=6)"]
ENTRYPOINT ["florian"]
CMD ["serve", "--host", "0.0.0.0"]
