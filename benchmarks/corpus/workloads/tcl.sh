# shellcheck shell=bash
export TCL_LIBRARY=$SRC/library
cat >script.tcl <<'TCL'
proc square {x} { expr {$x * $x + sin($x) + 2**70} }
set words [lsort -dictionary [split "b a c10 c9" " "]]
foreach w $words { dict lappend table [string index $w 0] [string toupper $w] }
dict for {k v} $table { puts [format "%s %s" $k [join $v ,]] }
puts [lsort -command {apply {{a b} {expr {$a - $b}}}} [lmap n {3 1 2} {incr n}]]
regsub -all {([a-z])(\d+)} $words {\2\1} swapped; switch -regexp $swapped {^a {square 2} default {}}
array set ages {ann 3 bob 4}; trace add variable ages write {apply {args {}}}; set ages(cy) 5
namespace eval space { namespace export *; proc f {} {upvar 1 words w; llength $w}; namespace ensemble create }
space f; try { error oops } on error {message} { puts $message } finally { unset ages }
oo::class create Base { variable n; constructor {} {set n 0}; method step {} {incr n}; destructor {} }
oo::class create Child { superclass Base; method step {} {next} }
set child [Child new]; $child step; oo::copy $child; $child destroy
coroutine counter apply {{} { for {set i 0} {$i < 3} {incr i} { yield $i } }}; counter; counter
set file [open data w+]; fconfigure $file -encoding iso8859-2; puts $file text; seek $file 0; gets $file; close $file
set file [open data.gz wb]; zlib push gzip $file; puts $file [binary format i2a3 {1 2} abc]; close $file
file copy data other; file stat other status; file delete other; glob *; exec cat data
after 1 {set done 1}; vwait done; clock format 0 -gmt 1; info commands s*; subst {$done [square 1]}
interp create inner; interp alias inner square {} square; inner eval {square 3}; interp delete inner
TCL
"$EXE" script.tcl
