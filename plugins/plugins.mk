# The Java targets. Run them from the repository's root.
#   make plugins [OPENSEARCH_2=2.19.6] [OPENSEARCH_3=3.0.0]    zips for exactly those versions
#   make bench-java TEXT=FILE

JDK := $(shell sh plugins/find-jdk.sh 17)
JDK_FOR_LUCENE_10 := $(shell sh plugins/find-jdk.sh 21)
HAS_MAVEN := $(shell command -v mvn)
LUCENE_10 ?= 10.5.1

MAVEN = mvn -B -ntp -f plugins/pom.xml
QUIET_MAVEN = JAVA_HOME="$(JDK)" $(MAVEN) -q
NO_JAVA = a JDK 17 or newer and Maven are needed (set JAVA_HOME if the JDK is not found)

# $(call skip,WHAT,WHY) says so, and under CI=true fails.
skip = echo "Skipped $(1): $(2)" >&2; [ "$(CI)" != true ]

.PHONY: plugins test-java bench-java format-java java-tools needs-java

needs-java:
	@[ -n "$(JDK)" ] && [ -n "$(HAS_MAVEN)" ] || { echo "$(NO_JAVA)" >&2; exit 1; }

plugins: needs-java
	$(QUIET_MAVEN) package -DskipTests \
		$(if $(OPENSEARCH_2),"-Dopensearch2.version=$(OPENSEARCH_2)") \
		$(if $(OPENSEARCH_3),"-Dopensearch3.version=$(OPENSEARCH_3)")
	@ls dist/yalin-*search-*.zip

# The second run takes the classes that the first compiled against Lucene 9, as the zips do.
test-java:
ifeq ($(and $(JDK),$(HAS_MAVEN)),)
	@$(call skip,the Java tests,$(NO_JAVA))
else
	$(QUIET_MAVEN) -Ptools spotless:check
	JAVA_HOME="$(JDK)" $(MAVEN) -pl lucene test
ifeq ($(JDK_FOR_LUCENE_10),)
	@$(call skip,the tests on Lucene 10,they need a JDK 21 or newer)
else
	JAVA_HOME="$(JDK_FOR_LUCENE_10)" $(MAVEN) -pl lucene surefire:test -Dlucene.version=$(LUCENE_10)
endif
endif

format-java: needs-java
	$(QUIET_MAVEN) -Ptools spotless:apply

java-tools: needs-java
	$(QUIET_MAVEN) -Ptools -pl tools -am package -DskipTests

bench-java: java-tools
	"$(JDK)/bin/java" -cp "plugins/tools/target/yalin-tools.jar:$$(cat plugins/tools/target/classpath.txt)" \
		yalin.tools.BenchmarkReport "$(TEXT)"
