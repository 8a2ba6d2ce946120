set(v 1) # A comment after a command.
SET (v a #[[ inside ]] b
  c) #[=[ ]] still
]=]
expect(v "a;b;c")
set(v [==[
${no} \n]]]==])
expect(v "\${no} \\n]]")
set(v "one \
line\t\"")
expect(v "one line	\"")
set(v -DA="b c" $(MAKE) (x))
expect(v [[-DA="b c";$(MAKE);(;x;)]])
set(inner name)
set(a_name deep)
set(v ${a_${inner}} a\;b)
expect(v "deep;a;b")
set(ENV{SAMPLE} fromenv)
set(CACHE{entry} TYPE STRING HELP some help VALUE cached)
set(entry normal)
set(v $ENV{SAMPLE} $CACHE{entry} ${entry} ${CMAKE_CURRENT_LIST_LINE})
expect(v "fromenv;cached;normal;21")
unset(entry)
expect(entry cached)
unset(entry CACHE)
expect(entry)
