# The top of the source tree.  Empty, except in a build elsewhere (VPATH).
top := $(filter-out ./,$(dir $(firstword $(MAKEFILE_LIST))))
files = $(patsubst $(top)%,%,$(sort $(wildcard $(addprefix $(top),$(1)))))
names = $(sort $(basename $(notdir $(call files,$(1)))))

EXTENSION = dyngraph
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(top)dyngraph.control)
PGFILEDESC = "dyngraph - an index that keeps facts about a graph current"

MODULE_big = dyngraph
OBJS := $(patsubst %.c,%.o,$(call files,src/*.c src/*/*.c))
CORE_OBJS = $(filter src/core/%,$(OBJS))

# This version's script is joined from its parts.  Those of earlier versions,
# and the updates from each to the next, are installed as they are.
SCRIPT = sql/dyngraph--$(EXTVERSION).sql
SCRIPT_PARTS = $(call files,sql/dyngraph--$(EXTVERSION)/*.sql)
DATA_built = $(SCRIPT)
DATA = $(call files,sql/versions/dyngraph--*.sql)

REGRESS = $(filter-out dyngraph--%,$(call names,sql/*.sql))
REGRESS_OPTS = --load-extension=dyngraph --encoding=UTF8 --no-locale
ISOLATION = $(call names,test/specs/*.spec)
ISOLATION_OPTS = --inputdir=$(top)test --load-extension=dyngraph
TAP_TESTS = 1
PROVE_TESTS = test/t/*.pl

PG_CPPFLAGS = -I$(top)src -MD -MP
PG_CFLAGS = -Wextra -Wno-unused-parameter
SHLIB_LINK = -lm
EXTRA_CLEAN = $(OBJS:.o=.d)

# No function here is small enough for the JIT compiler to inline.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

ifneq ($(top),)
$(shell $(MKDIR_P) $(sort $(dir $(OBJS) $(SCRIPT))))
endif

# PostgreSQL's own macros are not written for -Wextra.
override CPPFLAGS += -isystem $(includedir_server)

# The core is optimized even for a server that is not.
$(CORE_OBJS): override CFLAGS += -O2 -fvisibility=hidden

# All of a server's libraries share one namespace, so export the least.  That
# also makes every call between our own functions a direct one.
ifeq ($(PORTNAME),linux)
override CFLAGS += -fno-semantic-interposition
SHLIB_LINK += -Wl,--version-script=$(top)src/exports.map
$(shlib): src/exports.map
endif

# Only builds from the same sources may share graphs in memory.
LAYOUT_SOURCES = $(addprefix $(top),$(call files,src/core/*.[ch] src/cache/*.[ch] src/index/*.[ch]))
src/cache/registry.o: $(LAYOUT_SOURCES)
src/cache/registry.o: override CPPFLAGS += \
	-DSOURCE_CHECKSUM=$(firstword $(shell cat $(LAYOUT_SOURCES) | cksum))

$(SCRIPT): $(SCRIPT_PARTS)
	cat $^ >$@

# The archive for PGXN.  It holds the last commit, so that must be all there is.
DIST = dyngraph-$(EXTVERSION)
.PHONY: dist
dist:
	@test -e $(top).git || { echo "make dist needs a git checkout" >&2; exit 1; }
	@git -C $(srcdir) diff --quiet HEAD || { echo "commit your changes first" >&2; exit 1; }
	git -C $(srcdir) archive --prefix=$(DIST)/ -o "$(CURDIR)/$(DIST).zip" HEAD

$(OBJS): Makefile
-include $(OBJS:.o=.d)
