<schema name="products" version="1.7">
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="text_yalin" class="solr.TextField" positionIncrementGap="100"
             autoGeneratePhraseQueries="true">
    <analyzer>
      <tokenizer name="yalin" edition="2"/>
      <filter name="yalin_stem" edition="2" stopwords="_yalin_" protected="brands.txt"/>
    </analyzer>
  </fieldType>
  <fieldType name="text_sides" class="solr.TextField" autoGeneratePhraseQueries="true">
    <analyzer type="index">
      <tokenizer name="yalin" edition="3"/>
      <filter name="yalin_stem" edition="3" side="index" stopwords="_yalin_"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="yalin" edition="3"/>
      <filter name="yalin_stem" edition="3" side="query" stopwords="_yalin_"/>
    </analyzer>
  </fieldType>
  <fieldType name="text_lists" class="solr.TextField">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="yalin_stem" edition="2" stopwords="stop.txt" overrides="stems.txt"
              roots="roots.txt"/>
    </analyzer>
  </fieldType>
  <fieldType name="text_pairs" class="solr.TextField">
    <analyzer>
      <tokenizer name="yalin" edition="2" language="tr"/>
      <filter name="yalin_stem" edition="2" language="tr" pairs="true"/>
    </analyzer>
  </fieldType>
  <fieldType name="text_unnamed" class="solr.TextField">
    <analyzer>
      <tokenizer name="yalin"/>
      <filter name="yalin_stem"/>
    </analyzer>
  </fieldType>

  <field name="id" type="string"/>
  <field name="text" type="text_yalin" storeOffsetsWithPositions="true"/>
  <field name="sides" type="text_sides"/>
  <field name="lists" type="text_lists"/>
  <field name="pairs" type="text_pairs"/>
  <field name="unnamed" type="text_unnamed"/>
  <copyField source="text" dest="sides"/>
  <copyField source="text" dest="lists"/>
  <copyField source="text" dest="pairs"/>
  <copyField source="text" dest="unnamed"/>
  <uniqueKey>id</uniqueKey>
</schema>
