# Stands in for a renderer in docs/walkthrough.md. It takes a moment, and notes the frame as finished.
case $MACHINE in
anna) sleep 0.3 ;;
cleo) sleep 0.6 ;;
*) sleep 0.4 ;;
esac
# A power cut: this job and the run of GNU parallel that started it both die.
if [ -n "$CUT_AFTER" ] && [ "$(grep -sc . frames.txt)" = "$CUT_AFTER" ]; then
  kill -KILL "$PARALLEL_PID" $$
fi
echo "$1" >>"${FRAMES:-frames.txt}"
