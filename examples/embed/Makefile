# Builds a C program around two Arl modules. It needs arl2c, and arl.pc where pkg-config looks.

ARL2C ?= arl2c
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -Wall -Wextra

arl_cflags := $(shell $(PKG_CONFIG) --cflags arl)
arl_libs := $(shell $(PKG_CONFIG) --libs arl)
modules := geo stats

host: host.o $(modules:=.o)
	$(CC) $(LDFLAGS) -o $@ $^ $(arl_libs) $(LDLIBS)

host.o: $(modules:=.h)

%.o: %.c
	$(CC) $(CPPFLAGS) $(CFLAGS) $(arl_cflags) -c -o $@ $<

# One run writes the C file, the header, and a .d file that names the imported modules.
%.c %.h: %.arl
	$(ARL2C) --lib -MD -o $*.c $<

-include $(modules:=.d)

clean:
	$(RM) host *.o $(modules:=.c) $(modules:=.h) $(modules:=.d)

.PHONY: clean
.PRECIOUS: %.c %.h
