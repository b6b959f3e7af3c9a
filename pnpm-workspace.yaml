packages:
  - packages/*
  - examples
  - bench
  - e2e
  - tools

# Lets one command install and run on a fresh clone.
verifyDepsBeforeRun: install

allowBuilds:
  esbuild: true
  # BullMQ's, in the benchmark. Its binary comes ready in a package of its own.
  msgpackr-extract: false
