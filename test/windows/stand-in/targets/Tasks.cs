// The tasks of the stand-in C++ targets, and one that reports what MSBuild makes of a project.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.Json;
using Microsoft.Build.Construction;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// Runs a tool with the flags that an item's metadata stand for: a flag table, read backwards.
/// Metadata that the table does not know are ignored.
public class RunTool : ToolTask
{
    [Required] public string Program { get; set; }
    [Required] public string Table { get; set; }
    [Required] public ITaskItem Settings { get; set; }
    public string Options { get; set; } = "";
    public ITaskItem[] Files { get; set; } = [];

    record Flag(string name, string @switch, string value, string[] flags);

    protected override string ToolName => Path.GetFileName(Program);
    protected override string GenerateFullPathToTool() => Program;
    protected override MessageImportance StandardOutputLoggingImportance => MessageImportance.High;
    protected override MessageImportance StandardErrorLoggingImportance => MessageImportance.High;
    protected override System.Text.Encoding StandardErrorEncoding => System.Text.Encoding.UTF8;
    protected override System.Text.Encoding StandardOutputEncoding => System.Text.Encoding.UTF8;
    protected override string ResponseFileEscape(string text) => text;

    protected override string GenerateResponseFileCommands()
    {
        var table = JsonSerializer.Deserialize<Flag[]>(File.ReadAllText(Table));
        var words = table.GroupBy(flag => flag.name).SelectMany(WordsFor);
        var all = words.Concat(ValuesOf("AdditionalDependencies")).Concat(Files.Select(file => file.ItemSpec));
        return $"{Options} {Settings.GetMetadata("AdditionalOptions")} {string.Join(" ", all.Select(Quote))}";
    }

    IEnumerable<string> ValuesOf(string name)
    {
        var escaped = ((ITaskItem2)Settings).GetMetadataValueEscaped(name);
        var options = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return escaped.Split(';', options).Select(ProjectCollection.Unescape);
    }

    IEnumerable<string> WordsFor(IGrouping<string, Flag> setting)
    {
        // The header's name belongs to the flag that creates or uses it.
        if (setting.Key == "PrecompiledHeaderFile") yield break;
        var suffix = setting.Key == "PrecompiledHeader" ? Settings.GetMetadata("PrecompiledHeaderFile") : "";
        foreach (var value in ValuesOf(setting.Key).Where(value => value != "NotUsing"))
        {
            var choice = setting.FirstOrDefault(flag => flag.value.Equals(value, StringComparison.OrdinalIgnoreCase));
            var free = setting.FirstOrDefault(flag => flag.flags.Contains("UserValue"));
            if (choice != null && choice.@switch != "") yield return $"/{choice.@switch}{suffix}";
            else if (choice == null && free != null && free.@switch != "") yield return $"/{free.@switch}{value}";
        }
    }

    static string Quote(string word)
    {
        var escaped = System.Text.RegularExpressions.Regex.Replace(word, @"(\\*)("")|(\\+)$", match =>
            match.Groups[2].Success ? $"{match.Groups[1]}{match.Groups[1]}\\\"" : match.Value + match.Value);
        return $"\"{escaped}\"";
    }
}

/// Runs custom steps in the order given. As in Visual Studio, a step runs if it never has, if its command has changed,
/// if an output is missing, or if an input is newer than an output.
public class RunCustomSteps : Task
{
    [Required] public ITaskItem[] Steps { get; set; }
    /// A folder for the commands that have succeeded.
    [Required] public string Records { get; set; }

    public override bool Execute() => Steps.All(RunIfStale);

    static string[] PathsIn(ITaskItem step, string name) =>
        ((ITaskItem2)step).GetMetadataValueEscaped(name).Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(ProjectCollection.Unescape).ToArray();

    static bool IsCurrent(ITaskItem step)
    {
        var outputs = PathsIn(step, "Outputs");
        var inputs = PathsIn(step, "AdditionalInputs").Append(step.ItemSpec);
        if (outputs.Length == 0 || !outputs.Concat(inputs).All(Path.Exists)) return false;
        return inputs.Max(File.GetLastWriteTimeUtc) <= outputs.Min(File.GetLastWriteTimeUtc);
    }

    bool RunIfStale(ITaskItem step)
    {
        var command = step.GetMetadata("Command");
        var digest = System.Security.Cryptography.SHA1.HashData(System.Text.Encoding.UTF8.GetBytes(command));
        var record = Path.Combine(Records, Convert.ToHexString(digest));
        if (File.Exists(record) && IsCurrent(step)) return true;
        File.Delete(record);
        Log.LogMessage(MessageImportance.High, "{0}", step.GetMetadata("Message"));
        var batch = new Microsoft.Build.Tasks.Exec
        {
            BuildEngine = BuildEngine,
            Command = command.ReplaceLineEndings("\r\n"),
            // Wine's cmd.exe reads a batch file in the OEM code page, whatever chcp says.
            UseUtf8Encoding = "Never",
            EchoOff = true,
        };
        if (!batch.Execute()) return false;
        File.WriteAllText(record, "");
        return true;
    }
}

/// Writes what projects and solutions hold as JSON. Values keep their %XX escapes.
public class DescribeFiles : Task
{
    [Required] public string[] Files { get; set; }
    [Required] public string Configuration { get; set; }
    [Required] public string Destination { get; set; }

    public override bool Execute()
    {
        File.WriteAllText(Destination, JsonSerializer.Serialize(Files.ToDictionary(file => file, Describe)));
        return true;
    }

    static Dictionary<string, string> Escaped(IEnumerable<ProjectMetadata> metadata) =>
        metadata.ToDictionary(each => each.Name, Project.GetMetadataValueEscaped);

    object Describe(string file) => file.Contains(".sln") ? DescribeSolution(file) : DescribeProject(file);

    object DescribeSolution(string file)
    {
        var solution = SolutionFile.Parse(file);
        var configuration = solution.SolutionConfigurations.Single(each => each.ConfigurationName == Configuration);
        var projects = solution.ProjectsInOrder.Where(each => each.ProjectType != SolutionProjectType.SolutionFolder);
        return projects.Select(project => new
        {
            name = project.ProjectName,
            file = project.AbsolutePath,
            awaits = project.Dependencies.Select(guid => solution.ProjectsByGuid[guid].ProjectName),
            isBuilt = project.ProjectConfigurations.GetValueOrDefault(configuration.FullName)?.IncludeInBuild ?? false,
        });
    }

    object DescribeProject(string file)
    {
        var global = new Dictionary<string, string> { ["Configuration"] = Configuration };
        var project = new Project(file, global, null, new ProjectCollection(), ProjectLoadSettings.IgnoreMissingImports);
        return new
        {
            properties = project.Properties.Where(each => !each.IsEnvironmentProperty)
                .ToDictionary(each => each.Name, Project.GetPropertyValueEscaped),
            definitions = project.ItemDefinitions.ToDictionary(each => each.Key, each => Escaped(each.Value.Metadata)),
            items = project.Items.Select(item =>
                new { kind = item.ItemType, path = item.EvaluatedInclude, metadata = Escaped(item.Metadata) }),
            imports = project.Xml.Imports.Select(each => each.Project),
        };
    }
}
