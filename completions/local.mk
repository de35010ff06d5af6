# bash-completion loads the file that has the command's name, so the one script is installed twice.
bashcompletiondir = $(datadir)/bash-completion/completions
bashcompletion_DATA = completions/arl completions/arl2c
$(bashcompletion_DATA): completions/arl.bash
	$(AM_V_GEN)$(MKDIR_P) $(@D) && cp -f $< $@
CLEANFILES += $(bashcompletion_DATA)
EXTRA_DIST += completions/arl.bash
