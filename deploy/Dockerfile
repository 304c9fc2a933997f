# Built from an unpacked archive: docker build -f deploy/Dockerfile .
FROM eclipse-temurin:17.0.15_6-jre
RUN useradd --system --uid 10001 fenceline && install -d -o fenceline /var/lib/fenceline
COPY lib /opt/fenceline/lib
COPY bin /opt/fenceline/bin
COPY fenceline.jar /opt/fenceline/
ENV PATH=/opt/fenceline/bin:$PATH
USER fenceline
VOLUME /var/lib/fenceline
ENTRYPOINT ["fenceline"]
CMD ["serve"]
