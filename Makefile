EXTENSION = dyngraph
EXTVERSION = 0.1.0
PGFILEDESC = "dyngraph - an index that keeps facts about a graph current"

MODULE_big = dyngraph
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*.c src/*/*.c)))
CORE_OBJS = $(filter src/core/%,$(OBJS))

SCRIPT = sql/dyngraph--$(EXTVERSION).sql
SCRIPT_PARTS = $(sort $(wildcard sql/dyngraph--$(EXTVERSION)/*.sql))
DATA_built = $(SCRIPT)

names = $(sort $(basename $(notdir $(wildcard $(1)))))
REGRESS = $(filter-out dyngraph--%,$(call names,sql/*.sql))
REGRESS_OPTS = --load-extension=dyngraph --encoding=UTF8 --no-locale
ISOLATION = $(call names,test/specs/*.spec)
ISOLATION_OPTS = --inputdir=test --load-extension=dyngraph
TAP_TESTS = 1
PROVE_TESTS = test/t/*.pl

PG_CPPFLAGS = -Isrc -MD -MP
PG_CFLAGS = -Wextra -Wno-unused-parameter
SHLIB_LINK = -lm
EXTRA_CLEAN = $(OBJS:.o=.d)

# No function here is small enough for the JIT compiler to inline.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# PostgreSQL's own macros are not written for -Wextra.
override CPPFLAGS += -isystem $(includedir_server)

# The core is optimized even for a server that is not.
$(CORE_OBJS): override CFLAGS += -O2 -fvisibility=hidden

# All of a server's libraries share one namespace, so export the least.  That
# also makes every call between our own functions a direct one.
ifeq ($(PORTNAME),linux)
override CFLAGS += -fno-semantic-interposition
SHLIB_LINK += -Wl,--version-script=src/exports.map
$(shlib): src/exports.map
endif

# Only builds from the same sources may share graphs in memory.
LAYOUT_SOURCES = $(sort $(wildcard src/core/*.[ch] src/cache/*.[ch] src/index/*.[ch]))
src/cache/registry.o: $(LAYOUT_SOURCES)
src/cache/registry.o: override CPPFLAGS += \
	-DSOURCE_CHECKSUM=$(firstword $(shell cat $(LAYOUT_SOURCES) | cksum))

$(SCRIPT): $(SCRIPT_PARTS)
	cat $^ >$@

$(OBJS): Makefile
-include $(OBJS:.o=.d)
