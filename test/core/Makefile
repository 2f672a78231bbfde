# The core's tests, which need no server.  `make check` runs them all under
# AddressSanitizer and UndefinedBehaviorSanitizer; `make check-NAME` runs
# NAME_test.c alone.  Any other .c file here is linked into every test.

ROOT := ../..
BUILD ?= $(ROOT)/build/core-tests
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS ?= -O1 -g
WARNINGS := -Wall -Wextra -Wshadow -Wmissing-prototypes -Wvla \
	-Wdeclaration-after-statement $(COPT)
COMPILE = $(CC) -std=gnu11 -I$(ROOT)/src -fno-strict-aliasing $(WARNINGS) \
	$(SANITIZE) $(CFLAGS)

TESTS := $(patsubst %_test.c,%,$(wildcard *_test.c))
SHARED := $(notdir $(wildcard $(ROOT)/src/core/*.c)) \
	$(filter-out %_test.c,$(wildcard *.c))

vpath %.c $(ROOT)/src/core

.PHONY: all check clean
.SECONDARY:

all: $(TESTS:%=$(BUILD)/%_test)

check: $(TESTS:%=check-%)

check-%: $(BUILD)/%_test
	@$<

$(BUILD)/%_test: $(BUILD)/%_test.o $(SHARED:%.c=$(BUILD)/%.o)
	@$(COMPILE) -o $@ $^ -lm

$(BUILD)/%.o: %.c
	@mkdir -p $(BUILD)
	@$(COMPILE) -MMD -MP -c -o $@ $<

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*.d)
