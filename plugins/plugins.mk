# The Java targets. Run them from the repository's root.
#   make plugins [OPENSEARCH_2=2.19.6] [OPENSEARCH_3=3.0.0]    zips for exactly those versions
#   make bench-java TEXT=FILE

JDK := $(shell sh plugins/find-jdk.sh 17)
JDK_FOR_LUCENE_10 := $(shell sh plugins/find-jdk.sh 21)
HAS_JAVA := $(and $(JDK),$(shell command -v mvn))
LUCENE_10 ?= 10.5.1

# A build ends before the optimising compiler pays off.
MAVEN = JAVA_HOME="$(JDK)" MAVEN_OPTS="-XX:TieredStopAtLevel=1 $$MAVEN_OPTS" mvn -B -ntp -f plugins/pom.xml
NO_JAVA = a JDK 17 or newer and Maven are needed (set JAVA_HOME if the JDK is not found)

# $(call skip,WHAT,WHY) says so, and under CI=true fails.
skip = echo "Skipped $(1): $(2)" >&2; [ "$(CI)" != true ]

.PHONY: plugins plugins-if-java test-java bench-java format-java java-tools needs-java

needs-java:
	@[ -n "$(HAS_JAVA)" ] || { echo "$(NO_JAVA)" >&2; exit 1; }

plugins: needs-java
	$(MAVEN) -q package -DskipTests \
		$(if $(OPENSEARCH_2),"-Dopensearch2.version=$(OPENSEARCH_2)") \
		$(if $(OPENSEARCH_3),"-Dopensearch3.version=$(OPENSEARCH_3)")
	@ls dist/yalin-*search-*.zip

plugins-if-java: $(if $(HAS_JAVA),plugins)
ifeq ($(HAS_JAVA),)
	@$(call skip,building the plugins,$(NO_JAVA))
endif

# Spotless comes after `compile`, or Maven would look for our own jar in a registry.
# The Lucene 10 run takes the classes that were compiled against Lucene 9, as the zips do.
test-java:
ifeq ($(HAS_JAVA),)
	@$(call skip,the Java tests,$(NO_JAVA))
else
	$(MAVEN) -q -Ptools,solr compile spotless:check
	$(MAVEN) -pl lucene package
	$(MAVEN) -Psolr -pl solr test
ifeq ($(JDK_FOR_LUCENE_10),)
	@$(call skip,the tests on Lucene 10,they need a JDK 21 or newer)
else
	$(MAVEN) -pl lucene surefire:test -Dlucene.version=$(LUCENE_10) \
		"-Djvm=$(JDK_FOR_LUCENE_10)/bin/java"
endif
endif

format-java: needs-java
	$(MAVEN) -q -Ptools,solr compile spotless:apply

java-tools: needs-java
	$(MAVEN) -q -Ptools -pl tools -am package -DskipTests

bench-java: java-tools
	"$(JDK)/bin/java" -cp "plugins/tools/target/yalin-tools.jar:$$(cat plugins/tools/target/classpath.txt)" \
		yalin.tools.BenchmarkReport "$(TEXT)"
