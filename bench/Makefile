# The core suite's program, optimized as PostgreSQL's packages are.  bench/run
# builds and runs it.

ROOT := ..
BUILD ?= $(ROOT)/build/bench
CFLAGS ?= -O2 -g
COMPILE = $(CC) -std=gnu11 -I$(ROOT)/src -I$(ROOT)/test/core \
	-fno-strict-aliasing -fwrapv -Wall -Wextra -Wshadow -Wmissing-prototypes \
	-Wvla -Wdeclaration-after-statement $(COPT) $(CFLAGS)

SOURCES := $(wildcard $(ROOT)/src/core/*.c $(ROOT)/bench/core/*.c) \
	$(ROOT)/test/core/heap_host.c
OBJECTS := $(SOURCES:$(ROOT)/%.c=$(BUILD)/%.o)

$(BUILD)/core-bench: $(OBJECTS)
	$(COMPILE) $(LDFLAGS) -o $@ $^ -lm

$(BUILD)/%.o: $(ROOT)/%.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

.PHONY: clean
clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d)
