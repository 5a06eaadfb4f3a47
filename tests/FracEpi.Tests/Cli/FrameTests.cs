using System.Text;
using FracEpi.Cli;

namespace FracEpi.Tests.Cli;

public class FrameTests
{
    [Fact]
    public void Help_lists_the_commands_and_ends_with_examples()
    {
        Assert.Contains("simulate <MODEL>", CommandLine.Succeeds().Output);
        string help = CommandLine.Succeeds("simulate", "--help").Output;
        Assert.Contains("Examples:\n  fracepi simulate", help);
        Assert.Equal(help, CommandLine.Succeeds("help", "simulate").Output);
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", CommandLine.Succeeds("--version").Output);
    }

    [Theory]
    [InlineData("simulat sir", "Did you mean simulate?")]
    [InlineData("simulate", "needs MODEL")]
    [InlineData("simulate sri", "Did you mean sir?")]
    [InlineData("simulate sir.epi", "write sir.")]
    [InlineData("simulate --ordr 0.5 sir", "Did you mean --order?")]
    [InlineData("simulate sir --untill=5", "Did you mean --until?")]
    [InlineData("simulate sir --until", "--until")]
    [InlineData("simulate sir --until 10,5", "as in 10.5")]
    [InlineData("simulate sir --until soon", "--until needs a finite number")]
    [InlineData("simulate sir --until NaN", "--until")]
    [InlineData("simulate sir --order 0,9", "decimals with a point")]
    [InlineData("simulate sir --order 0.5, 0.9", "without spaces")]
    [InlineData("simulate sir --order 0.5,,1", "empty item")]
    [InlineData("simulate sir --order 0.5 --derivative ordinary", "has order 1")]
    [InlineData("simulate sir --set beta", "beta=0.4")]
    [InlineData("simulate sir --set beta=0,3", "as in 0.3")]
    [InlineData("simulate sir --set beta=1/0", "--set beta")]
    [InlineData("simulate sir --show X", "no state 'X'")]
    [InlineData("simulate sir -o out.jpg", ".png")]
    [InlineData("simulate sir -o no-such-folder/out.csv", "folder does not exist")]
    [InlineData("simulate sir --order 0.8,0.9,1 --every 1e-4", "limit")]
    [InlineData("examples sri", "Did you mean sir?")]
    public void A_mistake_exits_with_2_and_names_the_fix(string line, string fix) =>
        Assert.Contains(fix, CommandLine.Refuses(line.Split(' ')));

    [Fact]
    public void Every_example_is_listed_and_prints_as_its_file()
    {
        string list = CommandLine.Succeeds("examples").Output;
        string[] files = Directory.GetFiles(Repository.PathOf("examples"), "*.epi");
        Assert.Equal(files.Length, Examples.Names.Count);
        foreach (string file in files)
        {
            string name = Path.GetFileNameWithoutExtension(file);
            Assert.Contains(name, list);
            Assert.Equal(File.ReadAllText(file), CommandLine.Succeeds("examples", name).Output);
        }
    }

    [Fact]
    public void A_log_gets_occasional_lines_with_the_time_left()
    {
        using var error = new MemoryStream();
        var clock = new SteppedClock();
        using (var progress = new ProgressLine(new Terminal(Stream.Null, error), "Working", clock))
        {
            for (; clock.Seconds < 25; clock.Seconds++) progress.Part(1, 2).Report(clock.Seconds / 64.0);
        }
        Assert.Equal("Working: 58%, about 53 s left\nWorking: 66%, about 43 s left\n",
            Encoding.UTF8.GetString(error.ToArray()));
    }

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
