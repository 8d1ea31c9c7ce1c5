# shellcheck shell=bash
for script in "$SRC"/test/*.awk; do
  input=${script%.awk}.in
  [ -e "$input" ] && timeout 1 "$EXE" -f "$script" <"$input"
done
for order in ind_str_asc ind_num_desc val_type_asc val_str_desc val_num_asc; do
  "$EXE" --profile=p --dump-variables=v "BEGIN { PROCINFO[\"sorted_in\"] = \"@$order\"; a[1] = a[-2] = a[\"x\"] = 3; for (k in a) print k; asort(a, b); delete a }"
done
