compiler_sources += src/engine/plan.h src/engine/run.h
