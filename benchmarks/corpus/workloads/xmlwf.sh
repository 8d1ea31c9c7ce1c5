# shellcheck shell=bash
echo '<part>outside</part>' >part.xml
echo '<!ENTITY % more "INCLUDE"><![%more;[<!ELEMENT part ANY>]]><![IGNORE[ x ]]>' >outer.dtd
cat >body <<'XML'
<!DOCTYPE doc PUBLIC "-//x//y" "outer.dtd" [
  <!ELEMENT doc (#PCDATA | item | part)*> <!ELEMENT item ((a, b?)+ | c)> <!ELEMENT a EMPTY>
  <!ATTLIST item id ID #IMPLIED kind (one | two) "one" image NOTATION (png) #IMPLIED>
  <!NOTATION png SYSTEM "png"> <!ENTITY logo SYSTEM "logo.png" NDATA png>
  <!ENTITY word "caf&#233;"> <!ENTITY part SYSTEM "part.xml">
  <!ENTITY % inner "<!ENTITY late 'x'>"> %inner; <!-- a comment --> <?early yes?>
]>
<doc xmlns="urn:a" xmlns:n="urn:n"><item id="i" n:title="&word; &amp; &#x41;">é &late;</item>
<![CDATA[ <raw> ]]> &part; &lt; <?step two?> <!-- more --> <n:é/></doc>
<!-- the end -->
XML
for encoding in UTF-8 UTF-16LE UTF-16BE ISO-8859-1; do
  { echo "<?xml version='1.0' encoding='$encoding'?>"; cat body; } | iconv -f UTF-8 -t "$encoding" >"$encoding.xml"
done
echo '<?xml version="1.0" encoding="windows-1252"?><a>x</a>' >unknown.xml
echo '<a><b></a>' >broken.xml
mkdir out
for file in *.xml; do
  for flags in -t -r -n -s -w -x -p -c -m -N -pmn -pN; do
    "$EXE" "$flags" -d out "$file"
  done
done
