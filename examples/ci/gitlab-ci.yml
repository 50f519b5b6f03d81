# A GitLab pipeline that builds and tests the modules for each kernel of a matrix.
# Copy it to .gitlab-ci.yml in a fork of jqdisc. Only the job that builds the image needs a runner with Docker in Docker.
stages: [build, test]

variables:
  IMAGE: $CI_REGISTRY_IMAGE/modules-ci:$CI_COMMIT_SHA

build-image:
  stage: build
  image: docker:28
  services: ["docker:28-dind"]
  variables:
    DOCKER_TLS_CERTDIR: /certs
  script:
    - echo "$CI_REGISTRY_PASSWORD" | docker login --username "$CI_REGISTRY_USER" --password-stdin "$CI_REGISTRY"
    - docker build --build-arg KERNELS="6.1 6.12 7.3" --tag "$IMAGE" .
    - docker push "$IMAGE"

modules:
  stage: test
  image: $IMAGE
  timeout: 45m
  parallel:
    matrix:
      - KERNEL: ["6.1", "6.12", "7.3"]
  script:
    - jqdisc kmod test --kernel "$KERNEL" --junit junit.xml
    - jqdisc kmod build --kernel "$KERNEL" --output modules
    - jqdisc vm --kernel "$KERNEL" -- jqdisc replace dev eth2 root blue limit 50kB ecn
  artifacts:
    when: always
    paths: [jqdisc-test-logs/, modules/*.ko]
    reports:
      junit: junit.xml
