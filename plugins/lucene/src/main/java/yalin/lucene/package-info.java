/**
 * The yalin analyzer for Lucene and Solr. The classes named {@code Yalin...} are the API. The rest
 * are a runtime that walks the model file as docs/model-format.md says, and knows no language.
 */
package yalin.lucene;
